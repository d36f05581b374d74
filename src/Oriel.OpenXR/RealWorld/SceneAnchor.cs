using System.Text;

namespace Oriel.OpenXR;

/// <summary>
/// One spatial entity of <c>XR_FB_scene</c>, such as a wall or a table. Its labels and shapes are read once, and only
/// its pose changes.
/// </summary>
internal sealed unsafe class SceneAnchor
{
    // A change of pose that is below both of these is tracking jitter, and is ignored.
    private const float JitterMetres = 0.003f;
    private const float JitterRadians = 0.002f;

    private const XrSpaceComponentTypeFB Locatable = XrSpaceComponentTypeFB.XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB;

    private readonly Session _session;
    private readonly XrSpace _space;
    private readonly string[] _labels;
    private readonly XrRect2Df? _rectangle;
    private readonly XrRect3DfFB? _box;
    private bool _isLocatable;

    public SceneAnchor(Session session, XrSpace space)
    {
        _session = session;
        _space = space;
        _labels = ReadLabels().Split(',');
        _rectangle = ReadRectangle();
        _box = ReadBox();
        Mesh = ReadMesh();
        if (!HasComponent(Locatable))
            RequestLocatable();
    }

    /// <summary>The last known pose, in tracking coordinates. It is null until the anchor has been located.</summary>
    public Pose? Pose { get; private set; }

    /// <summary>The triangle mesh in the anchor's own coordinates, or null if it has none.</summary>
    public Mesh? Mesh { get; }

    /// <summary>Locates the anchor, and returns whether it has moved. While tracking is lost, it stays put.</summary>
    public bool UpdatePose(long displayTime)
    {
        _isLocatable = _isLocatable || HasComponent(Locatable);
        if (!_isLocatable)
            return false;
        if (_session.Locate(_space, displayTime) is not { } located)
            return false;
        if (Pose is { } previous && IsJitter(previous.InverseTransform(located)))
            return false;

        Pose = located;
        return true;
    }

    /// <summary>Adds the anchor's plane and box to a room, if it has them and has been located.</summary>
    public void AddShapes(RoomBuilder room)
    {
        if (Pose is not { } pose)
            return;

        if (_rectangle is { } rectangle)
        {
            var min = new Vector2(rectangle.offset.x, rectangle.offset.y);
            var size = new Vector2(rectangle.extent.width, rectangle.extent.height);
            room.AddPlane(room.LabelOf(_labels), pose, min, min + size);
        }

        if (_box is { } box)
        {
            var min = new Vector3(box.offset.x, box.offset.y, box.offset.z);
            var size = new Vector3(box.extent.width, box.extent.height, box.extent.depth);
            room.AddBox(room.LabelOf(_labels), pose, min, min + size);
        }
    }

    private static bool IsJitter(Pose change)
    {
        // A quaternion's vector part has the length sin(angle / 2), which is about half of a small angle.
        float angleRadians = 2 * change.Rotation.AsVector4().AsVector3().Length();
        return change.Position.Length() < JitterMetres && angleRadians < JitterRadians;
    }

    private bool HasComponent(XrSpaceComponentTypeFB component)
    {
        var status = new XrSpaceComponentStatusFB { type = XR_TYPE_SPACE_COMPONENT_STATUS_FB };
        return _session.Api.xrGetSpaceComponentStatusFB(_space, component, &status) >= 0 && status.enabled;
    }

    /// <summary>
    /// Asks the runtime to make the anchor locatable, which takes some frames. If it refuses, the anchor never gets a
    /// pose, and is left out of the room.
    /// </summary>
    private void RequestLocatable()
    {
        var info = new XrSpaceComponentStatusSetInfoFB
        {
            type = XR_TYPE_SPACE_COMPONENT_STATUS_SET_INFO_FB,
            componentType = Locatable,
            enabled = true,
        };
        ulong requestId;
        _session.Api.xrSetSpaceComponentStatusFB(_space, &info, &requestId);
    }

    private XrRect2Df? ReadRectangle()
    {
        if (!HasComponent(XrSpaceComponentTypeFB.XR_SPACE_COMPONENT_TYPE_BOUNDED_2D_FB))
            return null;

        XrRect2Df rectangle;
        _session.Api.xrGetSpaceBoundingBox2DFB(_session.Handle, _space, &rectangle).Check();
        return rectangle;
    }

    private XrRect3DfFB? ReadBox()
    {
        if (!HasComponent(XrSpaceComponentTypeFB.XR_SPACE_COMPONENT_TYPE_BOUNDED_3D_FB))
            return null;

        XrRect3DfFB box;
        _session.Api.xrGetSpaceBoundingBox3DFB(_session.Handle, _space, &box).Check();
        return box;
    }

    /// <summary>
    /// Returns the semantic labels, separated by commas. The runtime gives only labels that the app says it recognises,
    /// and those of the extension's oldest version if the app names none.
    /// </summary>
    private string ReadLabels()
    {
        // The bits of XrSemanticLabelsSupportFlagsFB.
        const ulong MultipleLabels = 1;
        const ulong AcceptDeskAsTable = 2;
        const ulong AcceptInvisibleWalls = 4;

        string recognised = string.Join(',', RoomBuilder.LabelNames) + ",GLOBAL_MESH";
        fixed (byte* recognisedUtf8 = Encoding.UTF8.GetBytes(recognised + '\0'))
        {
            var support = new XrSemanticLabelsSupportInfoFB
            {
                type = XR_TYPE_SEMANTIC_LABELS_SUPPORT_INFO_FB,
                flags = MultipleLabels | AcceptDeskAsTable | AcceptInvisibleWalls,
                recognizedLabels = recognisedUtf8,
            };
            var labels = new XrSemanticLabelsFB { type = XR_TYPE_SEMANTIC_LABELS_FB, next = &support };
            _session.Api.xrGetSpaceSemanticLabelsFB(_session.Handle, _space, &labels).Check();

            fixed (byte* text = new byte[labels.bufferCountOutput + 1])
            {
                labels.bufferCapacityInput = labels.bufferCountOutput;
                labels.buffer = text;
                _session.Api.xrGetSpaceSemanticLabelsFB(_session.Handle, _space, &labels).Check();
                return XrCalls.FromUtf8(text);
            }
        }
    }

    private Mesh? ReadMesh()
    {
        if (!_session.Runtime.Has(XrExtensions.SceneMesh))
            return null;
        if (!HasComponent(XrSpaceComponentTypeFB.XR_SPACE_COMPONENT_TYPE_TRIANGLE_MESH_META))
            return null;

        var info = new XrSpaceTriangleMeshGetInfoMETA { type = XR_TYPE_SPACE_TRIANGLE_MESH_GET_INFO_META };
        var mesh = new XrSpaceTriangleMeshMETA { type = XR_TYPE_SPACE_TRIANGLE_MESH_META };
        _session.Api.xrGetSpaceTriangleMeshMETA(_space, &info, &mesh).Check();

        var positions = new Vector3[mesh.vertexCountOutput];
        int[] indices = new int[mesh.indexCountOutput];
        mesh.vertexCapacityInput = mesh.vertexCountOutput;
        mesh.indexCapacityInput = mesh.indexCountOutput;
        fixed (Vector3* firstPosition = positions)
        fixed (int* firstIndex = indices)
        {
            mesh.vertices = (XrVector3f*)firstPosition;
            mesh.indices = (uint*)firstIndex;
            _session.Api.xrGetSpaceTriangleMeshMETA(_space, &info, &mesh).Check();
        }

        var vertices = Array.ConvertAll(positions, position => new Vertex(position));
        return new Mesh(vertices, indices, Topology.Triangles);
    }
}
