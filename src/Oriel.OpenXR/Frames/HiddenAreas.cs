namespace Oriel.OpenXR;

/// <summary>The part of each view that the lens hides, from XR_KHR_visibility_mask.</summary>
internal sealed unsafe class HiddenAreas(Session session)
{
    private readonly Mesh?[] _meshes = new Mesh?[session.Views.Length];
    private int _changesSeen = -1;

    public Mesh? Of(int view)
    {
        if (_changesSeen != session.MaskChanges)
        {
            _changesSeen = session.MaskChanges;
            for (int i = 0; i < _meshes.Length; i++)
            {
                _meshes[i] = Fetch((uint)i);
            }
        }

        return _meshes[view];
    }

    private Mesh? Fetch(uint view)
    {
        const XrVisibilityMaskTypeKHR Hidden = XrVisibilityMaskTypeKHR.XR_VISIBILITY_MASK_TYPE_HIDDEN_TRIANGLE_MESH_KHR;
        var mask = new XrVisibilityMaskKHR { type = XR_TYPE_VISIBILITY_MASK_KHR };
        session.Call.xrGetVisibilityMaskKHR(session.Handle, session.ViewConfiguration, view, Hidden, &mask).Check();
        if (mask.indexCountOutput == 0 || mask.vertexCountOutput == 0)
            return null;

        var points = new Vector2[mask.vertexCapacityInput = mask.vertexCountOutput];
        int[] indices = new int[mask.indexCapacityInput = mask.indexCountOutput];
        fixed (Vector2* firstPoint = points)
        fixed (int* firstIndex = indices)
        {
            mask.vertices = (XrVector2f*)firstPoint;
            mask.indices = (uint*)firstIndex;
            session.Call.xrGetVisibilityMaskKHR(session.Handle, session.ViewConfiguration, view, Hidden, &mask).Check();
        }

        return new Mesh(Array.ConvertAll(points, point => new Vertex(new Vector3(point, -1))), indices);
    }
}
