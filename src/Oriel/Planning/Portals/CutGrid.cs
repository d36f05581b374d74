using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// A see-through rectangle as one eye sees it. Dotted with (u, v, 1), <c>InverseDepth</c> gives 1 / depth where that
/// pixel's ray meets the rectangle's plane, and the ray is inside it where neither of the others is larger in size.
/// <c>Slack</c> is the most by which that comparison can differ between a pixel's centre and its samples.
/// </summary>
internal readonly record struct CutRectangle(
    Vector3 Across,
    float Strength,
    Vector3 Along,
    float DistanceFraction,
    Vector3 InverseDepth,
    float Slack = 0
);

/// <summary>
/// Sorts one eye's see-through rectangles into a grid over its picture, so that a pixel tests only those near it.
/// </summary>
internal sealed class CutGrid
{
    public const int Side = 32;
    private const int Cells = Side * Side;

    private readonly List<CutRectangle> _rectangles = [];
    private readonly List<(int Left, int Top, int Right, int Bottom)> _cellRanges = [];
    private readonly List<int> _words = [];

    public ReadOnlySpan<CutRectangle> Rectangles => CollectionsMarshal.AsSpan(_rectangles);

    /// <summary>No rectangle has a point of less depth.</summary>
    public float NearestMetres { get; private set; }

    /// <summary>
    /// A word for each cell, and then lists; occlusion.glsl says how they read. Empty unless there are several
    /// rectangles.
    /// </summary>
    public ReadOnlySpan<int> Words => CollectionsMarshal.AsSpan(_words);

    public void Build(Snapshot scene, in PlanEye eye, Vector2 pixelSize)
    {
        NearestMetres = float.MaxValue;
        _rectangles.Clear();
        _cellRanges.Clear();
        _words.Clear();
        var spaceToPicture = eye.Location.SpaceToTracking * eye.Viewpoint.TrackingToPicture;
        var eyeInSpace = eye.Viewpoint with { Pose = eye.Location.Origin.Transform(eye.Viewpoint.Pose) };
        foreach (ref readonly var portal in scene.PortalsOf(eye.Location.Space))
        {
            if (portal.Leads || !portal.IsRectangle)
                continue;
            var origin = Vector3.Transform(eyeInSpace.Pose.Position, portal.SpaceToSurface);
            if (origin.Z < 1e-6f)
                continue;
            var toPicture = scene.Items[portal.Item].Matrix * spaceToPicture;
            var window = Window.Whole.Covered(Mesh.Quad.Bounds, toPicture, PortalView.NoPlane);
            if (window.IsEmpty)
                continue;
            _rectangles.Add(Project(portal, origin, eyeInSpace, pixelSize));
            NearestMetres = MathF.Min(NearestMetres, 0.999f * Mesh.Quad.Bounds.Transformed(toPicture).Min.Z);
            _cellRanges.Add((Cell(window.Min.X), Cell(window.Min.Y), Cell(window.Max.X), Cell(window.Max.Y)));
        }

        if (_rectangles.Count > 1)
            FillCells();
    }

    private static CutRectangle Project(in PortalData portal, Vector3 origin, in Viewpoint eye, Vector2 pixelSize)
    {
        // The ray through (u, v) is linear in u and v, and so is each of its coordinates on the surface.
        var corner = Vector3.TransformNormal(eye.Ray(0, 0), portal.SpaceToSurface);
        var right = Vector3.TransformNormal(eye.Ray(1, 0), portal.SpaceToSurface) - corner;
        var down = Vector3.TransformNormal(eye.Ray(0, 1), portal.SpaceToSurface) - corner;
        var inverseDepth = new Vector3(right.Z, down.Z, corner.Z) / -origin.Z;
        var across = 2 * (origin.X * inverseDepth + new Vector3(right.X, down.X, corner.X));
        var along = 2 * (origin.Y * inverseDepth + new Vector3(right.Y, down.Y, corner.Y));
        var steepest = Vector3.Max(Vector3.Abs(across), Vector3.Abs(along)) + Vector3.Abs(inverseDepth);
        return new CutRectangle(
            across,
            portal.Cut.Strength,
            along,
            portal.Cut.DistanceFraction,
            inverseDepth,
            0.4f * Vector2.Dot(steepest.AsVector2(), pixelSize)
        );
    }

    private static int Cell(float place) => Math.Clamp((int)(place * Side), 0, Side - 1);

    /// <summary>A counting sort, in which a cell with one rectangle needs no list.</summary>
    private void FillCells()
    {
        Span<int> counts = stackalloc int[Cells];
        int length = Cells;
        foreach (var (left, top, right, bottom) in _cellRanges)
        {
            for (int y = top; y <= bottom; y++)
            {
                for (int x = left; x <= right; x++)
                {
                    counts[y * Side + x]++;
                }
            }
        }

        foreach (int count in counts)
        {
            length += count > 1 ? count : 0;
        }
        CollectionsMarshal.SetCount(_words, length);
        var words = CollectionsMarshal.AsSpan(_words);
        for (int cell = 0, start = Cells; cell < Cells; start += counts[cell] > 1 ? counts[cell] : 0, cell++)
        {
            words[cell] = counts[cell] > 1 ? -start : 0;
        }
        for (int i = 0; i < _cellRanges.Count; i++)
        {
            var (left, top, right, bottom) = _cellRanges[i];
            for (int y = top; y <= bottom; y++)
            {
                for (int cell = y * Side + left; cell <= y * Side + right; cell++)
                {
                    words[words[cell] < 0 ? --counts[cell] - words[cell] : cell] = words[cell] < 0 ? -(i + 1) : i + 1;
                }
            }
        }

        // Each list ends where the next starts.
        for (int cell = Cells - 1; cell >= 0; cell--)
        {
            if (words[cell] < 0)
                (words[length - 1], length) = (-words[length - 1], -words[cell]);
        }
    }
}
