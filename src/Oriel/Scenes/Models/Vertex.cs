namespace Oriel;

/// <summary>A vertex of a <see cref="Mesh"/>.</summary>
/// <param name="Position">The position in the mesh's own coordinates, in metres.</param>
/// <param name="Normal">The normal, of any length. Where it is zero, the triangle is flat-shaded.</param>
/// <param name="Uv">The texture coordinates. (0, 0) is the top left corner of a texture.</param>
public readonly record struct Vertex(Vector3 Position, Vector3 Normal = default, Vector2 Uv = default)
{
    /// <summary>Makes a white vertex at the origin, for use with an object initialiser.</summary>
    public Vertex()
        : this(Vector3.Zero) { }

    /// <summary>
    /// The vertex colour in linear RGBA, which multiplies the material's colour. The default is white.
    /// </summary>
    public Vector4 Color { get; init; } = Vector4.One;

    /// <summary>
    /// The second set of texture coordinates, which a light map uses. The default is the <see cref="Uv"/> that was
    /// given to the constructor.
    /// </summary>
    public Vector2 SecondUv { get; init; } = Uv;

    /// <summary>
    /// The tangent as glTF defines it: XYZ is the direction in which U grows, and W is the sign of the bitangent. It is
    /// zero if no normal map needs it.
    /// </summary>
    internal Vector4 Tangent { get; init; }

    internal bool IsFinite =>
        Require.IsFinite(Position) && float.IsFinite(Vector2.Sum(Uv + SecondUv) + Vector4.Sum(Color));
}
