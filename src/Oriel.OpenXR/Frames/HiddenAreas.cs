namespace Oriel.OpenXR;

/// <summary>
/// The hidden-area mesh of each view, from <c>XR_KHR_visibility_mask</c>. It covers what the lens hides.
/// </summary>
internal sealed unsafe class HiddenAreas(Session session)
{
    private readonly Mesh?[] _meshes = new Mesh?[session.Views.Length];
    private int _fetchedVersion = -1;

    /// <summary>Returns a view's mesh, or null if it has none. All are fetched again when any has changed.</summary>
    public Mesh? Of(int view)
    {
        if (_fetchedVersion != session.VisibilityMaskVersion)
        {
            _fetchedVersion = session.VisibilityMaskVersion;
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
        session.Api.xrGetVisibilityMaskKHR(session.Handle, session.ViewConfiguration, view, Hidden, &mask).Check();
        if (mask.indexCountOutput == 0 || mask.vertexCountOutput == 0)
            return null;

        var points = new Vector2[mask.vertexCountOutput];
        int[] indices = new int[mask.indexCountOutput];
        mask.vertexCapacityInput = mask.vertexCountOutput;
        mask.indexCapacityInput = mask.indexCountOutput;
        fixed (Vector2* firstPoint = points)
        fixed (int* firstIndex = indices)
        {
            mask.vertices = (XrVector2f*)firstPoint;
            mask.indices = (uint*)firstIndex;
            session.Api.xrGetVisibilityMaskKHR(session.Handle, session.ViewConfiguration, view, Hidden, &mask).Check();
        }

        // The extension's points lie in the view's plane z = -1.
        var vertices = Array.ConvertAll(points, point => new Vertex(new Vector3(point, -1)));
        return new Mesh(vertices, indices);
    }
}
