using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Oriel.Planning;

/// <summary>
/// A screen-space rectangle of one view, which runs from (0, 0) at its top left to (1, 1). It bounds a portal, for
/// culling and for the scissor test. The default is empty.
/// </summary>
internal readonly record struct ScreenRect(Vector2 Min, Vector2 Max)
{
    public const int Sides = 4;

    /// <summary>
    /// A margin for rounding, as a fraction of the view, so that the GPU never draws outside the rectangle.
    /// </summary>
    private const float Margin = 1e-3f;

    /// <summary>Nearer to the eye than this, the perspective divide gives noise.</summary>
    private const float MinDepthMetres = 0.01f;

    /// <summary>Five planes leave a quad at most nine corners. The rest is room for rounding to add some.</summary>
    private const int MaxCorners = 16;

    public static ScreenRect Whole => new(Vector2.Zero, Vector2.One);

    public bool IsEmpty => !(Max.X > Min.X && Max.Y > Min.Y);

    public float Area => IsEmpty ? 0 : (Max.X - Min.X) * (Max.Y - Min.Y);

    public ScreenRect Union(ScreenRect other)
    {
        if (IsEmpty)
            return other;
        return other.IsEmpty ? this : new ScreenRect(Vector2.Min(Min, other.Min), Vector2.Max(Max, other.Max));
    }

    /// <summary>
    /// Writes the four planes through the eye and this rectangle's sides, in the coordinates that the projection starts
    /// from. They are positive inside. This is Gribb and Hartmann's extraction of frustum planes.
    /// </summary>
    public void WriteSidePlanes(in Matrix4x4 toPicture, Span<Vector4> planes)
    {
        var columns = Matrix4x4.Transpose(toPicture);
        planes[0] = columns.X - (Min.X - Margin) * columns.Z;
        planes[1] = (Max.X + Margin) * columns.Z - columns.X;
        planes[2] = columns.Y - (Min.Y - Margin) * columns.Z;
        planes[3] = (Max.Y + Margin) * columns.Z - columns.Y;
    }

    /// <summary>Bounds the part of this rectangle that a quad covers.</summary>
    /// <param name="quad">A rectangle in the plane z = 0.</param>
    /// <param name="toPicture">The projection from the quad's coordinates.</param>
    /// <param name="clipPlane">Only the part of the quad on its positive side counts.</param>
    public ScreenRect CoveredBy(Bounds quad, in Matrix4x4 toPicture, Vector4 clipPlane)
    {
        if (IsEmpty)
            return default;

        Span<Vector4> planes = stackalloc Vector4[Sides + 1];
        WriteSidePlanes(toPicture, planes);
        planes[Sides] = clipPlane;

        Span<Vector4> polygon = stackalloc Vector4[MaxCorners];
        polygon[0] = new Vector4(quad.Min.X, quad.Min.Y, 0, 1);
        polygon[1] = new Vector4(quad.Max.X, quad.Min.Y, 0, 1);
        polygon[2] = new Vector4(quad.Max.X, quad.Max.Y, 0, 1);
        polygon[3] = new Vector4(quad.Min.X, quad.Max.Y, 0, 1);
        int corners = 4;

        Span<Vector4> clipped = stackalloc Vector4[MaxCorners];
        foreach (var plane in planes)
        {
            corners = Clip(polygon[..corners], plane, clipped);
            clipped[..corners].CopyTo(polygon);
        }

        return corners == 0 ? default : Project(polygon[..corners], toPicture);
    }

    private ScreenRect Project(ReadOnlySpan<Vector4> polygon, in Matrix4x4 toPicture)
    {
        var low = new Vector2(float.PositiveInfinity);
        var high = new Vector2(float.NegativeInfinity);
        foreach (var corner in polygon)
        {
            var projected = Vector4.Transform(corner, toPicture);
            if (projected.Z < MinDepthMetres)
                return this;

            var point = projected.AsVector2() / projected.Z;
            low = Vector2.Min(low, point);
            high = Vector2.Max(high, point);
        }

        return new ScreenRect(
            Vector2.Max(low - new Vector2(Margin), Min),
            Vector2.Min(high + new Vector2(Margin), Max)
        );
    }

    /// <summary>Sutherland-Hodgman clipping against one plane. Returns the number of corners that are left.</summary>
    private static int Clip(ReadOnlySpan<Vector4> polygon, Vector4 plane, Span<Vector4> kept)
    {
        int count = 0;
        for (int i = 0; i < polygon.Length && count < kept.Length - 1; i++)
        {
            var from = polygon[i];
            var to = polygon[(i + 1) % polygon.Length];
            float fromDistance = Vector4.Dot(plane, from);
            float toDistance = Vector4.Dot(plane, to);

            bool isFromInside = fromDistance >= 0;
            bool isToInside = toDistance >= 0;
            if (isFromInside)
                kept[count++] = from;
            if (isFromInside != isToInside)
                kept[count++] = Vector4.Lerp(from, to, fromDistance / (fromDistance - toDistance));
        }

        return count;
    }
}

/// <summary>A screen rectangle for each eye of a culling pass.</summary>
[InlineArray(Limits.ViewsPerCullingPass)]
internal struct RectPerEye
{
    [SuppressMessage("Style", "IDE0051", Justification = "The runtime repeats it.")]
    private ScreenRect _first;
}
