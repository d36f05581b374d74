using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// A see-through rectangle as one eye sees it. Each xyz is a linear function of a pixel's position: take its dot
/// product with (u, v, 1). The pixel's ray meets the rectangle where neither <c>across</c> nor <c>along</c> is larger
/// in magnitude than <c>inverseDepth</c>.
/// </summary>
[Glsl("frame")]
internal record struct CutData
{
    /// <summary>The rectangle's x, from -1 to 1, divided by depth. In w is the cut's strength.</summary>
    public Vector4 Across;

    /// <summary>The rectangle's y, from -1 to 1, divided by depth. In w is the cut's distance fraction.</summary>
    public Vector4 Along;

    /// <summary>
    /// 1 / depth where the ray meets the rectangle's plane. In w is the most by which the test can differ between a
    /// pixel's centre and its samples.
    /// </summary>
    public Vector4 InverseDepth;

    /// <summary>The settings of a mask mesh, whose shape is in the depth map.</summary>
    public static CutData OfMask(Cut cut) =>
        new()
        {
            Across = new Vector4(Vector3.Zero, cut.Strength),
            Along = new Vector4(Vector3.Zero, cut.DistanceFraction),
        };
}

/// <summary>
/// Bins one eye's see-through rectangles into a screen-space grid, so that a pixel tests only those near it.
/// </summary>
internal sealed class CutGrid
{
    public const int Side = 32;
    private const int Cells = Side * Side;

    /// <summary>
    /// An eye must be this far in front of a rectangle, in the rectangle's coordinates, to see through it.
    /// </summary>
    private const float MinEyeDistance = 1e-6f;

    /// <summary>Keeps <see cref="NearestMetres"/> a lower bound despite rounding.</summary>
    private const float NearestSafetyFactor = 0.999f;

    /// <summary>
    /// Bounds how far a sample of Vulkan's standard 4x pattern lies from its pixel's centre, along each axis.
    /// </summary>
    private const float SampleReachPixels = 0.4f;

    private readonly List<CutData> _rectangles = [];
    private readonly List<CellRange> _cellRanges = [];
    private readonly List<int> _cellLists = [];

    public ReadOnlySpan<CutData> Rectangles => CollectionsMarshal.AsSpan(_rectangles);

    /// <summary>No point of any rectangle is nearer to the eye than this.</summary>
    public float NearestMetres { get; private set; }

    /// <summary>
    /// The grid, which is empty unless there are several rectangles. It has an entry for each cell, and then the lists.
    /// A cell's entry is 0 for no rectangle, a rectangle's index plus 1 if it has one, or minus the start of its list.
    /// A list's entries are indices plus 1 too, and all but the last are negated.
    /// </summary>
    public ReadOnlySpan<int> CellLists => CollectionsMarshal.AsSpan(_cellLists);

    /// <param name="scene">The snapshot.</param>
    /// <param name="eye">The eye, whose own space gives the rectangles.</param>
    /// <param name="pixelSize">The size of a pixel, as a fraction of the view.</param>
    public void Build(Snapshot scene, in PlanEye eye, Vector2 pixelSize)
    {
        NearestMetres = float.MaxValue;
        _rectangles.Clear();
        _cellRanges.Clear();
        _cellLists.Clear();

        var spaceToPicture = eye.Location.SpaceToTracking * eye.Viewpoint.TrackingToPicture;
        var eyeInSpace = eye.Viewpoint with { Pose = eye.Location.Origin.Transform(eye.Viewpoint.Pose) };
        foreach (ref readonly var portal in scene.PortalsOf(eye.Location.Space))
        {
            if (portal.Leads || !portal.IsRectangle)
                continue;
            var eyeOnSurface = Vector3.Transform(eyeInSpace.Pose.Position, portal.SpaceToSurface);
            if (eyeOnSurface.Z < MinEyeDistance)
                continue;

            var surfaceToPicture = scene.Items[portal.Item].Matrix * spaceToPicture;
            var rect = ScreenRect.Whole.CoveredBy(Mesh.Quad.Bounds, surfaceToPicture, Planes.KeepAll);
            if (rect.IsEmpty)
                continue;

            _rectangles.Add(Project(portal, eyeOnSurface, eyeInSpace, pixelSize));
            _cellRanges.Add(
                new CellRange(CellAt(rect.Min.X), CellAt(rect.Min.Y), CellAt(rect.Max.X), CellAt(rect.Max.Y))
            );
            float nearestMetres = Mesh.Quad.Bounds.Transformed(surfaceToPicture).Min.Z;
            NearestMetres = MathF.Min(NearestMetres, NearestSafetyFactor * nearestMetres);
        }

        if (_rectangles.Count > 1)
            FillCells();
    }

    private static CutData Project(in PortalData portal, Vector3 eyeOnSurface, in Viewpoint eye, Vector2 pixelSize)
    {
        // The ray through (u, v) is linear in u and v, and so is each of its coordinates on the surface.
        var corner = Vector3.TransformNormal(eye.Ray(0, 0), portal.SpaceToSurface);
        var right = Vector3.TransformNormal(eye.Ray(1, 0), portal.SpaceToSurface) - corner;
        var down = Vector3.TransformNormal(eye.Ray(0, 1), portal.SpaceToSurface) - corner;

        // The quad runs from -0.5 to 0.5, hence the factors of 2.
        var inverseDepth = new Vector3(right.Z, down.Z, corner.Z) / -eyeOnSurface.Z;
        var across = 2 * (eyeOnSurface.X * inverseDepth + new Vector3(right.X, down.X, corner.X));
        var along = 2 * (eyeOnSurface.Y * inverseDepth + new Vector3(right.Y, down.Y, corner.Y));

        var steepest = Vector3.Max(Vector3.Abs(across), Vector3.Abs(along)) + Vector3.Abs(inverseDepth);
        float sampleMargin = SampleReachPixels * Vector2.Dot(steepest.AsVector2(), pixelSize);
        return new CutData
        {
            Across = new Vector4(across, portal.Cut.Strength),
            Along = new Vector4(along, portal.Cut.DistanceFraction),
            InverseDepth = new Vector4(inverseDepth, sampleMargin),
        };
    }

    private static int CellAt(float position) => Math.Clamp((int)(position * Side), 0, Side - 1);

    /// <summary>A counting sort of rectangles by cell, in which a cell with one rectangle needs no list.</summary>
    private void FillCells()
    {
        Span<int> counts = stackalloc int[Cells];
        foreach (var range in _cellRanges)
        {
            for (int y = range.Top; y <= range.Bottom; y++)
            {
                for (int x = range.Left; x <= range.Right; x++)
                {
                    counts[y * Side + x]++;
                }
            }
        }

        var entries = ReserveLists(counts);
        for (int rectangle = 0; rectangle < _cellRanges.Count; rectangle++)
        {
            var range = _cellRanges[rectangle];
            for (int y = range.Top; y <= range.Bottom; y++)
            {
                for (int x = range.Left; x <= range.Right; x++)
                {
                    Insert(entries, counts, y * Side + x, rectangle);
                }
            }
        }

        MarkEndsOfLists(entries);
    }

    private Span<int> ReserveLists(ReadOnlySpan<int> counts)
    {
        int length = Cells;
        foreach (int count in counts)
        {
            length += count > 1 ? count : 0;
        }
        CollectionsMarshal.SetCount(_cellLists, length);

        var entries = CollectionsMarshal.AsSpan(_cellLists);
        int start = Cells;
        for (int cell = 0; cell < Cells; cell++)
        {
            bool needsList = counts[cell] > 1;
            entries[cell] = needsList ? -start : 0;
            start += needsList ? counts[cell] : 0;
        }

        return entries;
    }

    /// <summary>Each list is filled from its end, so its count is also the number of places that are left.</summary>
    private static void Insert(Span<int> entries, Span<int> counts, int cell, int rectangle)
    {
        if (entries[cell] < 0)
        {
            int start = -entries[cell];
            counts[cell]--;
            entries[start + counts[cell]] = -(rectangle + 1);
        }
        else
        {
            entries[cell] = rectangle + 1;
        }
    }

    /// <summary>Makes the last entry of each list positive. A list ends where the next one starts.</summary>
    private static void MarkEndsOfLists(Span<int> entries)
    {
        int end = entries.Length;
        for (int cell = Cells - 1; cell >= 0; cell--)
        {
            if (entries[cell] >= 0)
                continue;
            entries[end - 1] = -entries[end - 1];
            end = -entries[cell];
        }
    }

    /// <summary>The cells that a rectangle touches, with both ends included.</summary>
    private readonly record struct CellRange(int Left, int Top, int Right, int Bottom);
}
