using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Oriel.Planning;

/// <summary>A rectangle of a view's picture, from (0, 0) at its top left to (1, 1). The default is empty.</summary>
internal readonly record struct Window(Vector2 Min, Vector2 Max)
{
    // Covers rounding, so that the GPU never draws outside a window that was worked out here.
    private const float Slack = 1e-3f;

    public static Window Whole => new(Vector2.Zero, Vector2.One);

    public bool IsEmpty => !(Max.X > Min.X && Max.Y > Min.Y);

    public float Area => IsEmpty ? 0 : (Max.X - Min.X) * (Max.Y - Min.Y);

    public Window Union(Window other) =>
        IsEmpty ? other
        : other.IsEmpty ? this
        : new(Vector2.Min(Min, other.Min), Vector2.Max(Max, other.Max));

    /// <summary>
    /// The four planes through the eye and this window's sides, in the coordinates that the matrix starts from. Inside
    /// is positive.
    /// </summary>
    public void Sides(in Matrix4x4 toPicture, Span<Vector4> planes)
    {
        var columns = Matrix4x4.Transpose(toPicture);
        planes[0] = columns.X - (Min.X - Slack) * columns.Z;
        planes[1] = (Max.X + Slack) * columns.Z - columns.X;
        planes[2] = columns.Y - (Min.Y - Slack) * columns.Z;
        planes[3] = (Max.Y + Slack) * columns.Z - columns.Y;
    }

    /// <summary>
    /// The part of this window that a rectangle in the plane z = 0 covers, counting only where <paramref name="keep"/>
    /// is positive.
    /// </summary>
    public Window Covered(Bounds rectangle, in Matrix4x4 toPicture, Vector4 keep)
    {
        if (IsEmpty)
            return default;
        Span<Vector4> planes = stackalloc Vector4[5];
        Sides(toPicture, planes);
        planes[4] = keep;

        Span<Vector4> polygon = stackalloc Vector4[16];
        Span<Vector4> clipped = stackalloc Vector4[16];
        var (min, max) = rectangle;
        polygon[0] = new(min.X, min.Y, 0, 1);
        polygon[1] = new(max.X, min.Y, 0, 1);
        polygon[2] = new(max.X, max.Y, 0, 1);
        polygon[3] = new(min.X, max.Y, 0, 1);
        int count = 4;
        foreach (var plane in planes)
        {
            count = Clip(polygon[..count], plane, clipped);
            clipped[..count].CopyTo(polygon);
        }

        Vector2 low = new(float.PositiveInfinity);
        Vector2 high = new(float.NegativeInfinity);
        foreach (var corner in polygon[..count])
        {
            var seen = Vector4.Transform(corner, toPicture);

            // So near the eye, the division is noise.
            if (seen.Z < 0.01f)
                return this;
            low = Vector2.Min(low, seen.AsVector2() / seen.Z);
            high = Vector2.Max(high, seen.AsVector2() / seen.Z);
        }

        return count == 0
            ? default
            : new Window(Vector2.Max(low - new Vector2(Slack), Min), Vector2.Min(high + new Vector2(Slack), Max));
    }

    private static int Clip(ReadOnlySpan<Vector4> polygon, Vector4 plane, Span<Vector4> kept)
    {
        int count = 0;
        for (int i = 0; i < polygon.Length && count < kept.Length - 1; i++)
        {
            Vector4 from = polygon[i];
            Vector4 to = polygon[(i + 1) % polygon.Length];
            float start = Vector4.Dot(plane, from);
            float end = Vector4.Dot(plane, to);
            if (start >= 0)
                kept[count++] = from;
            if (start >= 0 != end >= 0)
                kept[count++] = Vector4.Lerp(from, to, start / (start - end));
        }

        return count;
    }
}

/// <summary>A window for each view of a culling pass.</summary>
[InlineArray(Limits.ViewsPerCullingPass)]
internal struct Windows
{
    [SuppressMessage("Style", "IDE0051", Justification = "The runtime repeats it.")]
    private Window _first;
}
