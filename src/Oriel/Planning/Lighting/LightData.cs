namespace Oriel.Planning;

/// <summary>A light in a space's coordinates.</summary>
internal readonly record struct PlacedLight(LightData Data, bool CastsShadows);

/// <summary>A light, laid out as the shaders read it. docs/shading.md has the formulas.</summary>
internal readonly record struct LightData(
    Vector3 Position,
    float InverseRangeSquared,
    Vector3 Radiance,
    float IsLocal,
    Vector3 Direction,
    float ConeScale,
    float ConeOffset,
    int FirstShadow = 0,
    int ShadowCount = 0,
    int Unused = 0
)
{
    public float RangeMetres => 1 / MathF.Sqrt(InverseRangeSquared);

    /// <summary>Of the angle at which a spot light ends; -1 for any other.</summary>
    public float ConeCosine => ConeScale == 0 ? -1 : -ConeOffset / ConeScale;

    public static LightData Directional(Vector3 direction, Vector3 radiance) =>
        new(default, 0, radiance, 0, Vector3.Normalize(direction), 0, 1);

    public static LightData Of(Light light)
    {
        var data = Directional(light.Direction, Vector3.Min(light.Color * light.Intensity, new Vector3(1e12f)));
        if (light.Type == LightType.Directional)
            return data;
        data = data with
        {
            Position = light.Position,
            IsLocal = 1,
            InverseRangeSquared = 1 / MathF.Max(light.RangeMetres * light.RangeMetres, 1e-12f),
        };
        if (light.Type == LightType.Point)
            return data;
        float outer = float.CosPi(light.OuterConeDegrees / 180);
        float scale = 1 / MathF.Max(0.001f, float.CosPi(light.InnerConeDegrees / 180) - outer);
        return data with { ConeScale = scale, ConeOffset = -outer * scale };
    }

    /// <summary>Whether a point or spot light can reach a ball.</summary>
    public bool Reaches(Vector3 centre, float radiusMetres)
    {
        var offset = centre - Position;
        float distance = offset.Length();
        float along = Vector3.Dot(offset, Direction);
        float cosine = ConeCosine;
        if (distance - radiusMetres > RangeMetres)
            return false;
        return ConeScale == 0
            || cosine * MathF.Sqrt(MathF.Max(0, distance * distance - along * along))
                - along * MathF.Sqrt(MathF.Max(0, 1 - cosine * cosine))
                <= radiusMetres;
    }

    /// <summary>How strongly it lights a point, by the sum of its colours.</summary>
    public float StrengthAt(Vector3 point)
    {
        if (IsLocal == 0)
            return Vector3.Sum(Radiance);
        float squared = MathF.Max(Vector3.DistanceSquared(point, Position), 1e-4f);
        float reach = squared * InverseRangeSquared;
        float cone = Math.Clamp(
            Vector3.Dot(point - Position, Direction) / MathF.Sqrt(squared) * ConeScale + ConeOffset,
            0,
            1
        );
        float fraction = MathF.Max(0, 1 - reach * reach) * cone;
        return Vector3.Sum(Radiance) * fraction * fraction / squared;
    }
}
