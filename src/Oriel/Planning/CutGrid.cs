using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// A see-through rectangle as one eye sees it. Dotted with (u, v, 1), <c>InverseDepth</c> gives 1 / depth where that
/// pixel's ray meets the rectangle's plane, and the ray is inside it where neither of the others is larger in size.
/// </summary>
internal readonly record struct CutRectangle(Vector3 Across, float Strength, Vector3 Along, float DistanceShare, Vector3 InverseDepth, float Unused = 0);

/// <summary>Sorts one eye's see-through rectangles into a grid over its picture, so that a pixel tests only those near it.</summary>
internal sealed class CutGrid
{
    public const int Side = 16;
    private const int Cells = Side * Side;

    private readonly List<CutRectangle> _rectangles = [];
    private readonly List<(int Left, int Top, int Right, int Bottom)> _cellRanges = [];
    private readonly List<int> _words = [];

    public ReadOnlySpan<CutRectangle> Rectangles => CollectionsMarshal.AsSpan(_rectangles);

    /// <summary>Words n and n + 1 bound the words that list cell n's rectangles.</summary>
    public ReadOnlySpan<int> Words => CollectionsMarshal.AsSpan(_words);

    public void Build(Snapshot scene, in PlanEye eye)
    {
        _rectangles.Clear();
        _cellRanges.Clear();
        _words.Clear();
        var spaceToPicture = eye.Whereabouts.SpaceToTracking * eye.Viewpoint.TrackingToPicture;
        var eyeInSpace = eye.Viewpoint with { Pose = eye.Whereabouts.Origin.Transform(eye.Viewpoint.Pose) };
        foreach (ref readonly var portal in scene.PortalsOf(eye.Whereabouts.Space))
        {
            if (portal.Leads || !portal.IsRectangle) continue;
            var origin = Vector3.Transform(eyeInSpace.Pose.Position, portal.SpaceToSurface);
            if (origin.Z < 1e-6f) continue;
            var window = Window.Whole.Covered(Mesh.Quad.Bounds, scene.Items[portal.Item].Matrix * spaceToPicture, PortalView.NoPlane);
            if (window.IsEmpty) continue;
            _rectangles.Add(Project(portal, origin, eyeInSpace));
            _cellRanges.Add((Cell(window.Min.X), Cell(window.Min.Y), Cell(window.Max.X), Cell(window.Max.Y)));
        }

        if (_rectangles.Count > 0) FillCells();
    }

    private static CutRectangle Project(in PortalData portal, Vector3 origin, in Viewpoint eye)
    {
        // The ray through (u, v) is linear in u and v, and so is each of its coordinates on the surface.
        var corner = Vector3.TransformNormal(eye.Ray(0, 0), portal.SpaceToSurface);
        var right = Vector3.TransformNormal(eye.Ray(1, 0), portal.SpaceToSurface) - corner;
        var down = Vector3.TransformNormal(eye.Ray(0, 1), portal.SpaceToSurface) - corner;
        var inverseDepth = new Vector3(right.Z, down.Z, corner.Z) / -origin.Z;
        var across = 2 * (origin.X * inverseDepth + new Vector3(right.X, down.X, corner.X));
        var along = 2 * (origin.Y * inverseDepth + new Vector3(right.Y, down.Y, corner.Y));
        return new CutRectangle(across, portal.Cut.Strength, along, portal.Cut.DistanceShare, inverseDepth);
    }

    private static int Cell(float place) => Math.Clamp((int)(place * Side), 0, Side - 1);

    /// <summary>A counting sort. Each cell's word starts at the end of its list, and steps back as the list is filled.</summary>
    private void FillCells()
    {
        Span<int> ends = stackalloc int[Cells + 1];
        foreach (var (left, top, right, bottom) in _cellRanges)
        {
            for (int y = top; y <= bottom; y++)
            {
                for (int x = left; x <= right; x++) ends[y * Side + x]++;
            }
        }

        ends[0] += ends.Length;
        for (int cell = 1; cell <= Cells; cell++) ends[cell] += ends[cell - 1];
        CollectionsMarshal.SetCount(_words, ends[Cells]);
        var words = CollectionsMarshal.AsSpan(_words);
        ends.CopyTo(words);
        for (int i = 0; i < _cellRanges.Count; i++)
        {
            var (left, top, right, bottom) = _cellRanges[i];
            for (int y = top; y <= bottom; y++)
            {
                for (int x = left; x <= right; x++) words[--words[y * Side + x]] = i;
            }
        }
    }
}
