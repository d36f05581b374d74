using Microsoft.Extensions.Logging;

namespace Oriel.OpenXR;

/// <summary>
/// The room that the user has scanned, from <c>XR_FB_scene</c>. It needs no disposal, because its anchors' spaces are
/// destroyed with the session.
/// </summary>
internal sealed unsafe class HeadsetRoom(Session session, FeatureLog features, ILogger? logger)
{
    private readonly List<SceneAnchor> _anchors = [];
    private ulong _requestId;
    private int _watchedIndex;
    private Room? _room;

    // The anchors' meshes joined into one, the anchor that it is relative to, and the number of meshes in it.
    private Mesh? _joinedMesh;
    private SceneAnchor? _meshAnchor;
    private int _joinedMeshCount;

    /// <summary>
    /// Queries every stored spatial entity that has a semantic label. The results arrive later, as events. Returns
    /// false if the runtime or the user refuses.
    /// </summary>
    public bool Start()
    {
        var stored = new XrSpaceStorageLocationFilterInfoFB
        {
            type = XR_TYPE_SPACE_STORAGE_LOCATION_FILTER_INFO_FB,
            location = XrSpaceStorageLocationFB.XR_SPACE_STORAGE_LOCATION_LOCAL_FB,
        };
        var labelled = new XrSpaceComponentFilterInfoFB
        {
            type = XR_TYPE_SPACE_COMPONENT_FILTER_INFO_FB,
            next = &stored,
            componentType = XrSpaceComponentTypeFB.XR_SPACE_COMPONENT_TYPE_SEMANTIC_LABELS_FB,
        };
        var query = new XrSpaceQueryInfoFB
        {
            type = XR_TYPE_SPACE_QUERY_INFO_FB,
            maxResultCount = Limits.RoomAnchors,
            filter = (XrSpaceFilterInfoBaseHeaderFB*)&labelled,
        };
        ulong requestId = 0;
        var result = session.Api.xrQuerySpacesFB(session.Handle, &query, &requestId);
        if (!features.RecordResult(HeadsetFeature.Room, result))
            return false;

        _requestId = requestId;
        session.OnOtherEvent = OnEvent;
        return true;
    }

    /// <summary>
    /// Returns the room, which is the same object until an anchor moves. Each frame locates only one anchor, in turn.
    /// Tracking corrects all anchors together, so when that one has moved, all are located and the room is rebuilt.
    /// </summary>
    public Room? Update(long displayTime)
    {
        if (_anchors.Count == 0)
            return _room;

        _watchedIndex = (_watchedIndex + 1) % _anchors.Count;
        bool hasMoved = _anchors[_watchedIndex].UpdatePose(displayTime);
        if (!hasMoved)
            return _room;

        var builder = new RoomBuilder();
        foreach (var anchor in _anchors)
        {
            anchor.UpdatePose(displayTime);
            anchor.AddShapes(builder);
        }

        JoinMeshes();
        _room = builder.Build(_joinedMesh, _meshAnchor?.Pose ?? Pose.Identity);
        return _room;
    }

    /// <summary>
    /// Joins the located anchors' meshes into one, relative to the first of those anchors. A home has a mesh for each
    /// of its rooms. They are joined again only when another has been located.
    /// </summary>
    private void JoinMeshes()
    {
        var parts = _anchors.FindAll(anchor => anchor is { Mesh: not null, Pose: not null });
        if (parts.Count == _joinedMeshCount)
            return;

        var origin = parts[0].Pose!.Value;
        var builder = new RoomBuilder();
        foreach (var part in parts)
        {
            var positions = part.Mesh!.Vertices.Select(vertex => vertex.Position);
            builder.AddMesh(origin.InverseTransform(part.Pose!.Value), positions, part.Mesh.Indices);
        }

        _joinedMesh = builder.BuildMesh();
        _meshAnchor = parts[0];
        _joinedMeshCount = parts.Count;
    }

    private void OnEvent(XrEventDataBuffer* buffer)
    {
        if (buffer->type == XR_TYPE_EVENT_DATA_SPACE_QUERY_RESULTS_AVAILABLE_FB)
        {
            var available = (XrEventDataSpaceQueryResultsAvailableFB*)buffer;
            if (available->requestId == _requestId)
                RetrieveAnchors();
        }
        else if (buffer->type == XR_TYPE_EVENT_DATA_SPACE_QUERY_COMPLETE_FB)
        {
            var complete = (XrEventDataSpaceQueryCompleteFB*)buffer;
            if (complete->requestId == _requestId)
                OnQueryComplete(complete->result);
        }
    }

    private void OnQueryComplete(XrResult result)
    {
        bool succeeded = features.RecordResult(HeadsetFeature.Room, result);
        if (succeeded && _anchors.Count == 0)
        {
            logger?.Warn(
                "The headset has no scan of this room, so no window is known. "
                    + "Scan the room in its settings, and allow the app spatial data."
            );
        }
    }

    private void RetrieveAnchors()
    {
        var found = new XrSpaceQueryResultsFB { type = XR_TYPE_SPACE_QUERY_RESULTS_FB };
        session.Api.xrRetrieveSpaceQueryResultsFB(session.Handle, _requestId, &found).Check();
        if (found.resultCountOutput == 0)
            return;

        fixed (XrSpaceQueryResultFB* results = new XrSpaceQueryResultFB[found.resultCountOutput])
        {
            found.resultCapacityInput = found.resultCountOutput;
            found.results = results;
            session.Api.xrRetrieveSpaceQueryResultsFB(session.Handle, _requestId, &found).Check();
            for (int i = 0; i < found.resultCountOutput; i++)
            {
                _anchors.Add(new SceneAnchor(session, results[i].space));
            }
        }
    }
}
