using Microsoft.Extensions.Logging;

namespace Oriel.OpenXR;

/// <summary>
/// The room that the user has scanned, from <c>XR_FB_scene</c>. Its anchors' spaces go with the session.
/// </summary>
internal sealed unsafe class HeadsetRoom(Session session, FeatureLog features, ILogger? logger)
{
    private readonly List<SceneAnchor> _anchors = [];
    private (Mesh? Mesh, SceneAnchor? Anchor, int Parts) _mesh;
    private Room? _room;
    private ulong _request;
    private int _watched;

    /// <summary>
    /// Asks for every entity that has a label. The answer comes in events. Returns false if the runtime or the user
    /// refuses.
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
        ulong request = 0;
        bool started = features.Started(
            HeadsetFeature.Room,
            session.Call.xrQuerySpacesFB(session.Handle, &query, &request)
        );
        (_request, session.OnOtherEvent) = (request, started ? Take : null);
        return started;
    }

    /// <summary>
    /// One anchor is watched in each frame. Tracking corrects them together, so when it has moved, all are located.
    /// </summary>
    public Room? Follow(long displayTime)
    {
        if (_anchors.Count == 0 || !_anchors[_watched = (_watched + 1) % _anchors.Count].Locate(displayTime))
            return _room;
        var builder = new RoomBuilder();
        foreach (var anchor in _anchors)
        {
            anchor.Locate(displayTime);
            anchor.AddShapes(builder);
        }

        return _room = builder.Build(JoinMeshes(), _mesh.Anchor?.Pose ?? Pose.Identity);
    }

    /// <summary>
    /// A home of several rooms has a mesh for each. They are joined once, and follow the first one's anchor.
    /// </summary>
    private Mesh? JoinMeshes()
    {
        var parts = _anchors.FindAll(anchor => anchor is { Mesh: not null, Pose: not null });
        if (parts.Count == _mesh.Parts)
            return _mesh.Mesh;
        var builder = new RoomBuilder();
        foreach (var part in parts)
        {
            builder.AddMesh(
                parts[0].Pose!.Value.Inverse.Transform(part.Pose!.Value),
                part.Mesh!.Vertices.Select(vertex => vertex.Position),
                part.Mesh.Indices
            );
        }
        return (_mesh = (builder.BuildMesh(), parts[0], parts.Count)).Mesh;
    }

    private void Take(XrEventDataBuffer* buffer)
    {
        if (
            buffer->type == XR_TYPE_EVENT_DATA_SPACE_QUERY_RESULTS_AVAILABLE_FB
            && ((XrEventDataSpaceQueryResultsAvailableFB*)buffer)->requestId == _request
        )
        {
            Retrieve();
        }
        if (
            buffer->type != XR_TYPE_EVENT_DATA_SPACE_QUERY_COMPLETE_FB
            || ((XrEventDataSpaceQueryCompleteFB*)buffer)->requestId != _request
        )
        {
            return;
        }
        if (
            features.Started(HeadsetFeature.Room, ((XrEventDataSpaceQueryCompleteFB*)buffer)->result)
            && _anchors.Count == 0
        )
        {
            logger?.Warn(
                "The headset has no scan of this room, so no window is known. Scan the room in its settings, and allow the app spatial data."
            );
        }
    }

    private void Retrieve()
    {
        var found = new XrSpaceQueryResultsFB { type = XR_TYPE_SPACE_QUERY_RESULTS_FB };
        session.Call.xrRetrieveSpaceQueryResultsFB(session.Handle, _request, &found).Check();
        if (found.resultCountOutput == 0)
            return;
        fixed (
            XrSpaceQueryResultFB* results = new XrSpaceQueryResultFB[
                found.resultCapacityInput = found.resultCountOutput
            ]
        )
        {
            found.results = results;
            session.Call.xrRetrieveSpaceQueryResultsFB(session.Handle, _request, &found).Check();
            for (int i = 0; i < found.resultCountOutput; i++)
            {
                _anchors.Add(new SceneAnchor(session, results[i].space));
            }
        }
    }
}
