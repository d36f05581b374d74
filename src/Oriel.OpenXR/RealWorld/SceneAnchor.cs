using System.Runtime.CompilerServices;
using System.Text;

namespace Oriel.OpenXR;

/// <summary>
/// One spatial entity of <c>XR_FB_scene</c>. Its label and shapes are read once, and only its pose changes.
/// </summary>
internal sealed unsafe class SceneAnchor
{
    // Below these, an anchor has only trembled.
    private const float MovedMetres = 0.003f;
    private const float TurnedRadians = 0.002f;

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
        XrRect2Df rectangle;
        XrRect3DfFB box;
        if (
            Has(XrSpaceComponentTypeFB.XR_SPACE_COMPONENT_TYPE_BOUNDED_2D_FB)
            && session.Call.xrGetSpaceBoundingBox2DFB(session.Handle, space, &rectangle).Check() >= 0
        )
        {
            _rectangle = rectangle;
        }
        if (
            Has(XrSpaceComponentTypeFB.XR_SPACE_COMPONENT_TYPE_BOUNDED_3D_FB)
            && session.Call.xrGetSpaceBoundingBox3DFB(session.Handle, space, &box).Check() >= 0
        )
        {
            _box = box;
        }
        if (
            session.Runtime.Has(XrRuntime.SceneMesh)
            && Has(XrSpaceComponentTypeFB.XR_SPACE_COMPONENT_TYPE_TRIANGLE_MESH_META)
        )
        {
            Mesh = ReadMesh();
        }

        // This takes some frames. If it is refused, the anchor never gets a pose, and is left out.
        var enable = new XrSpaceComponentStatusSetInfoFB
        {
            type = XR_TYPE_SPACE_COMPONENT_STATUS_SET_INFO_FB,
            componentType = XrSpaceComponentTypeFB.XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB,
            enabled = true,
        };
        ulong request;
        if (!Has(enable.componentType))
            session.Call.xrSetSpaceComponentStatusFB(space, &enable, &request);
    }

    /// <summary>Where it last was. Null until it has been located.</summary>
    public Pose? Pose { get; private set; }

    public Mesh? Mesh { get; }

    /// <summary>Returns whether it has moved. While tracking is lost, it stays where it was.</summary>
    public bool Locate(long displayTime)
    {
        if (!(_isLocatable = _isLocatable || Has(XrSpaceComponentTypeFB.XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB)))
            return false;
        if (_session.Locate(_space, displayTime) is not { } now)
            return false;
        if (
            Pose?.Inverse.Transform(now) is var (shift, turn)
            && shift.Length() < MovedMetres
            && 2 * turn.AsVector4().AsVector3().Length() < TurnedRadians
        )
        {
            return false;
        }
        Pose = now;
        return true;
    }

    public void AddShapes(RoomBuilder room)
    {
        if (Pose is not { } pose)
            return;
        if (_rectangle is { } rectangle && new Vector2(rectangle.offset.x, rectangle.offset.y) is var corner)
        {
            room.AddPlane(
                room.LabelOf(_labels),
                pose,
                corner,
                corner + new Vector2(rectangle.extent.width, rectangle.extent.height)
            );
        }
        if (_box is { } box && new Vector3(box.offset.x, box.offset.y, box.offset.z) is var min)
        {
            room.AddBox(
                room.LabelOf(_labels),
                pose,
                min,
                min + new Vector3(box.extent.width, box.extent.height, box.extent.depth)
            );
        }
    }

    private bool Has(XrSpaceComponentTypeFB component)
    {
        var status = new XrSpaceComponentStatusFB { type = XR_TYPE_SPACE_COMPONENT_STATUS_FB };
        return _session.Call.xrGetSpaceComponentStatusFB(_space, component, &status) >= 0 && status.enabled;
    }

    /// <summary>
    /// The runtime gives only the labels that an app says it knows, and the oldest set if it names none.
    /// </summary>
    private string ReadLabels()
    {
        const ulong SeveralLabels = 1;
        const ulong DeskIsTable = 2;
        const ulong InvisibleWalls = 4;
        fixed (byte* known = Encoding.UTF8.GetBytes(string.Join(',', RoomBuilder.LabelNames) + ",GLOBAL_MESH\0"))
        {
            var support = new XrSemanticLabelsSupportInfoFB
            {
                type = XR_TYPE_SEMANTIC_LABELS_SUPPORT_INFO_FB,
                flags = SeveralLabels | DeskIsTable | InvisibleWalls,
                recognizedLabels = known,
            };
            var labels = new XrSemanticLabelsFB { type = XR_TYPE_SEMANTIC_LABELS_FB, next = &support };
            _session.Call.xrGetSpaceSemanticLabelsFB(_session.Handle, _space, &labels).Check();
            fixed (byte* text = new byte[labels.bufferCountOutput + 1])
            {
                labels.bufferCapacityInput = labels.bufferCountOutput;
                labels.buffer = text;
                _session.Call.xrGetSpaceSemanticLabelsFB(_session.Handle, _space, &labels).Check();
                return XrCalls.Text(text);
            }
        }
    }

    private Mesh ReadMesh()
    {
        var info = new XrSpaceTriangleMeshGetInfoMETA { type = XR_TYPE_SPACE_TRIANGLE_MESH_GET_INFO_META };
        var mesh = new XrSpaceTriangleMeshMETA { type = XR_TYPE_SPACE_TRIANGLE_MESH_META };
        _session.Call.xrGetSpaceTriangleMeshMETA(_space, &info, &mesh).Check();
        var positions = new XrVector3f[mesh.vertexCapacityInput = mesh.vertexCountOutput];
        var indices = new int[mesh.indexCapacityInput = mesh.indexCountOutput];
        fixed (XrVector3f* firstPosition = positions)
        fixed (int* firstIndex = indices)
        {
            mesh.vertices = firstPosition;
            mesh.indices = (uint*)firstIndex;
            _session.Call.xrGetSpaceTriangleMeshMETA(_space, &info, &mesh).Check();
        }

        return new Mesh(
            Array.ConvertAll(positions, position => new Vertex(Unsafe.BitCast<XrVector3f, Vector3>(position))),
            indices,
            Topology.Triangles
        );
    }
}
