namespace Oriel.Planning;

/// <summary>A light in a space's coordinates.</summary>
internal readonly record struct PlacedLight(LightData Data, bool CastsShadows);

/// <summary>
/// A directional, point or spot light. docs/shading.md has the formulas, which follow KHR_lights_punctual.
/// </summary>
[Glsl("lights")]
internal record struct LightData
{
    /// <summary>Keeps sums of radiance finite.</summary>
    private const float MaxRadiance = 1e12f;

    // Guards against division by zero.
    private const float MinRangeSquared = 1e-12f;
    private const float MinConeCosineSpan = 0.001f;
    private const float MinDistanceSquared = 1e-4f;

    public Vector3 Position;

    /// <summary>0 for a light with no range.</summary>
    public float InverseRangeSquared;

    /// <summary>Colour times intensity.</summary>
    public Vector3 Radiance;

    /// <summary>1 for a point or spot light, and 0 for a directional one.</summary>
    public float IsLocal;

    /// <summary>The way in which the light travels.</summary>
    public Vector3 Direction;

    /// <summary>
    /// A spot light fades as cosine * scale + offset. Other lights have a scale of 0 and an offset of 1.
    /// </summary>
    public float ConeScale;

    public float ConeOffset;

    /// <summary>The index of its first shadow map.</summary>
    public int FirstShadow;

    public int ShadowCount;

    public int Padding;

    public readonly bool IsDirectional => IsLocal == 0;

    public readonly bool IsSpot => ConeScale != 0;

    public readonly float RangeMetres => 1 / MathF.Sqrt(InverseRangeSquared);

    /// <summary>The cosine of a spot light's outer angle, or -1 for any other light.</summary>
    public readonly float ConeCosine => IsSpot ? -ConeOffset / ConeScale : -1;

    public static LightData Directional(Vector3 direction, Vector3 radiance) =>
        new()
        {
            Radiance = radiance,
            Direction = Vector3.Normalize(direction),
            ConeOffset = 1,
        };

    public static LightData Of(Light light)
    {
        var data = Directional(light.Direction, Vector3.Min(light.Color * light.Intensity, new Vector3(MaxRadiance)));
        if (light.Type == LightType.Directional)
            return data;

        data.Position = light.Position;
        data.IsLocal = 1;
        data.InverseRangeSquared = 1 / MathF.Max(light.RangeMetres * light.RangeMetres, MinRangeSquared);
        if (light.Type == LightType.Point)
            return data;

        float innerCosine = float.CosPi(light.InnerConeDegrees / 180);
        float outerCosine = float.CosPi(light.OuterConeDegrees / 180);
        data.ConeScale = 1 / MathF.Max(MinConeCosineSpan, innerCosine - outerCosine);
        data.ConeOffset = -outerCosine * data.ConeScale;
        return data;
    }

    /// <summary>Whether a point or spot light can reach a sphere.</summary>
    public readonly bool Reaches(Vector3 centre, float radiusMetres)
    {
        var offset = centre - Position;
        float distance = offset.Length();
        if (distance - radiusMetres > RangeMetres)
            return false;
        if (!IsSpot)
            return true;

        // The distance from the sphere's centre to the side of the cone.
        float alongAxis = Vector3.Dot(offset, Direction);
        float fromAxis = MathF.Sqrt(MathF.Max(0, distance * distance - alongAxis * alongAxis));
        float cosine = ConeCosine;
        float sine = MathF.Sqrt(MathF.Max(0, 1 - cosine * cosine));
        return cosine * fromAxis - alongAxis * sine <= radiusMetres;
    }

    /// <summary>
    /// How strongly it lights a point, summed over red, green and blue. The falloff is the shaders' own.
    /// </summary>
    public readonly float StrengthAt(Vector3 point)
    {
        if (IsDirectional)
            return Vector3.Sum(Radiance);

        float distanceSquared = MathF.Max(Vector3.DistanceSquared(point, Position), MinDistanceSquared);
        float cosine = Vector3.Dot(point - Position, Direction) / MathF.Sqrt(distanceSquared);
        float cone = Math.Clamp(cosine * ConeScale + ConeOffset, 0, 1);
        float rangeFractionSquared = distanceSquared * InverseRangeSquared;
        float window = MathF.Max(0, 1 - rangeFractionSquared * rangeFractionSquared) * cone;
        return Vector3.Sum(Radiance) * window * window / distanceSquared;
    }
}
