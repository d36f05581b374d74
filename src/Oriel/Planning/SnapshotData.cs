namespace Oriel.Planning;

/// <summary>One mesh at one place: a part of an object, a portal's surface or its pane. Items with the same batch can be instanced together.</summary>
internal readonly record struct Item(Matrix4x4 Matrix, Bounds Bounds, Material Material, float Opacity, int Batch);

/// <summary>Everything that two items must share to go in one draw.</summary>
internal readonly record struct Batch(Mesh Mesh, TextureSet Textures, SurfaceTraits Traits);

[Flags]
internal enum SurfaceTraits
{
    None = 0,
    Unlit = 1,
    DoubleSided = 2,

    /// <summary>Its matrix turns it inside out, so its fronts wind clockwise.</summary>
    Mirrored = 4,
    Occluded = 8,
    CutOut = 16,
    UsesAlpha = 32,
    Blended = 64,
    Glass = 128,
    Additive = 256,
}

/// <summary>A run of entries in one of the snapshot's lists.</summary>
internal readonly record struct Run(int First, int Count)
{
    public int End => First + Count;
}

internal readonly record struct SpaceData(Space Source, Background? Background, Vector3 Ambient, GradeSettings Grading, Run Objects, Run Lights, Run Portals);

/// <summary>How a portal cuts the real world. What is behind it is tested at <paramref name="DistanceShare"/> of the portal's distance.</summary>
internal readonly record struct Cut(float Strength, float DistanceShare);

/// <summary>A portal as it stood. <c>Target</c> is the index of the space that it leads to, or -1.</summary>
internal readonly record struct PortalData(Portal Source, int Item, Matrix4x4 SpaceToSurface, Cut Cut, int Target, Pose Passage, bool Mirror)
{
    public bool Leads => Target >= 0;

    public bool IsRectangle => Source.Surface.Mesh == Mesh.Quad;

    /// <summary>Gives the distance in front of a flat portal.</summary>
    public Vector4 Plane
    {
        get
        {
            var plane = new Vector4(SpaceToSurface.M13, SpaceToSurface.M23, SpaceToSurface.M33, SpaceToSurface.M43);
            return plane / plane.AsVector3().Length();
        }
    }

    /// <summary>Puts what lies beyond the portal where it appears to be.</summary>
    public Matrix4x4 Unfold => Mirror ? Passage.Inverse.Matrix * Matrix4x4.CreateReflection(new Plane(Plane)) : Passage.Inverse.Matrix;
}

/// <summary>A light, laid out as the shaders read it. docs/shading.md has the formulas.</summary>
internal readonly record struct LightData(
    Vector3 Position, float InverseRangeSquared, Vector3 Radiance, float IsLocal, Vector3 Direction, float ConeScale, Vector3 Unused, float ConeOffset)
{
    public static LightData Directional(Vector3 direction, Vector3 radiance) => new(default, 0, radiance, 0, Vector3.Normalize(direction), 0, default, 1);

    public static LightData Of(Light light)
    {
        var data = Directional(light.Direction, Vector3.Min(light.Color * light.Intensity, new Vector3(1e12f)));
        if (light.Type == LightType.Directional) return data;
        data = data with { Position = light.Position, IsLocal = 1, InverseRangeSquared = 1 / MathF.Max(light.RangeMetres * light.RangeMetres, 1e-12f) };
        if (light.Type == LightType.Point) return data;
        float outer = float.CosPi(light.OuterConeDegrees / 180), scale = 1 / MathF.Max(0.001f, float.CosPi(light.InnerConeDegrees / 180) - outer);
        return data with { ConeScale = scale, ConeOffset = -outer * scale };
    }
}
