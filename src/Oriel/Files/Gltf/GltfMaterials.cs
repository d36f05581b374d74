namespace Oriel.Files;

/// <summary>Converts glTF materials, each once.</summary>
internal sealed class GltfMaterials(GltfFile file, GltfTextures textures)
{
    private const int DefaultSecondUvSet = 1;
    private const float DefaultAlphaCutoff = 0.5f;
    private const double MaxEmissiveStrength = 1e9;

    private static readonly Material GltfDefault = new() { Metallic = 1, Roughness = 1 };

    private readonly Dictionary<JsonValue, (Material, int)> _materials = [];

    /// <summary>
    /// Returns a material, or glTF's default one for null. A vertex has two UV sets: TEXCOORD_0, and the one that
    /// <c>SecondUvSet</c> names, which is whichever other the material uses.
    /// </summary>
    public (Material Material, int SecondUvSet) Get(JsonValue? reference)
    {
        if (reference is null)
            return (GltfDefault, DefaultSecondUvSet);

        var json = file.Find("materials", reference);
        if (!_materials.TryGetValue(json, out var entry))
        {
            var material = Read(json);
            entry = (material, SecondUvSetOf(material, json));
            _materials[json] = entry;
        }

        return entry;
    }

    private Material Read(JsonValue json)
    {
        // Factors are clamped and not refused, since exporters overshoot their ranges and other viewers clamp them.
        var pbr = json["pbrMetallicRoughness"];
        var baseColor = pbr?["baseColorFactor"] is { } factor
            ? Vector4.Clamp(new Vector4(factor.Numbers(4)), Vector4.Zero, Vector4.One)
            : Vector4.One;
        var emissiveExtension = GltfFile.Extension(json, "KHR_materials_emissive_strength");
        float emissiveStrength = emissiveExtension?["emissiveStrength"]?.Number(0, MaxEmissiveStrength) ?? 1;

        return new Material
        {
            Color = baseColor.AsVector3(),
            Alpha = baseColor.W,
            AlphaMode = (AlphaMode)(json["alphaMode"]?.Choice("OPAQUE", "MASK", "BLEND") ?? 0),
            AlphaCutoff = json["alphaCutoff"]?.Number() ?? DefaultAlphaCutoff,
            Metallic = Math.Clamp(pbr?["metallicFactor"]?.Number() ?? 1, 0, 1),
            Roughness = Math.Clamp(pbr?["roughnessFactor"]?.Number() ?? 1, 0, 1),
            Emissive = Vector3.Max(Vector3.Zero, json["emissiveFactor"]?.Vector() ?? default) * emissiveStrength,
            Unlit = GltfFile.Extension(json, "KHR_materials_unlit") is not null,
            DoubleSided = json["doubleSided"]?.Bool() ?? false,
            ColorTexture = textures.Get(pbr?["baseColorTexture"]),
            MetallicRoughnessTexture = textures.Get(pbr?["metallicRoughnessTexture"]),
            NormalTexture = textures.Get(json["normalTexture"], strengthKey: "scale"),
            AmbientOcclusionTexture = textures.Get(json["occlusionTexture"], strengthKey: "strength"),
            EmissiveTexture = textures.Get(json["emissiveTexture"]),
            LightMap = textures.Get(
                GltfFile.Extension(json, "MOZ_lightmap"),
                strengthKey: "intensity",
                defaultUvSet: 1
            ),
        };
    }

    private static int SecondUvSetOf(Material material, JsonValue json)
    {
        var otherSets = Enumerable
            .Range(0, TextureSet.Count)
            .Select(index => material.Textures[index]?.UvSet ?? 0)
            .Where(set => set > 0)
            .Distinct()
            .ToList();
        if (otherSets.Count > 1)
        {
            throw json.Error(
                $"it uses the UV sets {string.Join(" and ", otherSets)}, and Oriel has set 0 and one other; "
                    + "move its textures onto those"
            );
        }

        return otherSets.FirstOrDefault(DefaultSecondUvSet);
    }
}
