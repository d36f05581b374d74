namespace Oriel;

/// <summary>A corner of a triangle.</summary>
/// <param name="Position">In metres.</param>
/// <param name="Normal">Of any length. Where it is zero, the triangle is shaded flat.</param>
/// <param name="Uv">(0, 0) is the top left corner of a texture.</param>
public readonly record struct Vertex(Vector3 Position, Vector3 Normal = default, Vector2 Uv = default)
{
    /// <summary>A white vertex at the origin, for an initialiser.</summary>
    public Vertex()
        : this(Vector3.Zero) { }

    /// <summary>Linear RGBA that multiplies the material's colour: white unless set.</summary>
    public Vector4 Color { get; init; } = Vector4.One;

    /// <summary>Its place in a light map: the constructor's <see cref="Uv"/> unless set.</summary>
    public Vector2 SecondUv { get; init; } = Uv;

    /// <summary>
    /// As in glTF: the way that u grows, and in W the sign of the bitangent. Zero if no normal map needs it.
    /// </summary>
    internal Vector4 Tangent { get; init; }

    internal bool IsFinite =>
        Require.IsFinite(Position) && float.IsFinite(Vector2.Sum(Uv + SecondUv) + Vector4.Sum(Color));
}
