using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>An object in a scene file.</summary>
internal static class ObjectKeys
{
    private static readonly Model[] Shapes =
    [
        new(Mesh.Box),
        new(Mesh.Quad),
        new(Mesh.Sphere),
        new(Mesh.Cylinder),
        new(Mesh.Cone),
    ];
    private static readonly Converter<int> Shape = Word("box", "quad", "sphere", "cylinder", "cone");

    private static readonly Converter<Vector3> QuadSize = Either(
        PlaceKeys.Size,
        json => json.IsNumber,
        size => size == new Vector3(size.X),
        Two(Positive()).As((sides, _) => new Vector3(sides, 1), size => size.AsVector2())
    );

    private static readonly Converter<FadeRange?> Range = Two(Number())
        .As((ends, _) => new FadeRange(ends.X, ends.Y), range => new Vector2(range.GoneMetres, range.WholeMetres))
        .OrUnset();

    private static readonly KeyTable<Fade> Fade = new("fade", () => default)
    {
        {
            "height",
            Range,
            fade => fade.Height,
            (fade, range) => fade with { Height = range },
            "[gone, whole], in metres of height in the model's own coordinates."
        },
        {
            "near",
            Range,
            fade => fade.Near,
            (fade, range) => fade with { Near = range },
            "[gone, whole], in metres from the eye."
        },
        {
            "rim",
            Number(-1, 1),
            fade => fade.Rim,
            (fade, rim) => fade with { Rim = rim },
            "At 1 the rim is gone, and at -1 only the rim is left."
        },
    };

    public static KeyTable<SceneObject> Table { get; } =
        new KeyTable<SceneObject>("object", () => new SceneObject(Shapes[0]))
        {
            { "name", Text, thing => thing.Name, (thing, name) => thing.Name = name, PlaceKeys.NameMeaning },
            {
                "model",
                AssetConverters.Model,
                thing => ShapeOf(thing) is null ? thing.Model : null,
                "A .gltf or .glb file."
            },
            {
                "shape",
                Shape.OrUnset(),
                ShapeOf,
                "A shape, centred on its position. A quad lies in its XY plane, and shows both sides."
            },
            {
                "size",
                QuadSize.Schema,
                (thing, context) => IsSized(thing) ? SizeConverter(thing).Write(thing.Scale, context) : null,
                ReadSize,
                "Of a shape, in metres: one number, or one for each axis. A quad has two axes."
            },
            PlaceKeys.Of<SceneObject>(IsSized),
            {
                "material",
                MaterialKeys.Table.Converter,
                MaterialOf,
                (thing, material) => thing.Material = material,
                "On a model, it replaces every material."
            },
            {
                "lightMap",
                AssetConverters.Texture,
                thing => thing.LightMap,
                (thing, map) => thing.LightMap = map,
                "A picture or .hdr file of baked light, on the second UV set."
            },
            {
                "opacity",
                Number(0, 1),
                thing => thing.Opacity,
                (thing, opacity) => thing.Opacity = opacity,
                "Below 1, what is behind shows through."
            },
            {
                "transparency",
                Word<Transparency>(),
                thing => thing.Transparency,
                (thing, mode) => thing.Transparency = mode,
                "How its opacity and its fade are drawn. Only blend shows its insides."
            },
            { "fade", Fade.Converter, thing => thing.Fade, (thing, fade) => thing.Fade = fade, "Where it fades out." },
            {
                "occluded",
                Flag,
                thing => thing.Occluded,
                (thing, on) => thing.Occluded = on,
                "If false, real things do not hide it."
            },
            {
                "castShadows",
                Flag,
                thing => thing.CastsShadows,
                (thing, on) => thing.CastsShadows = on,
                "Whether it casts shadows."
            },
            {
                "receiveShadows",
                Word<ShadowReceiving>(),
                thing => thing.ReceivesShadows,
                (thing, mode) => thing.ReceivesShadows = mode,
                "How shadows fall on it. uniform is one value for the whole object."
            },
            PosingKeys.Table,
            SpaceNames.Homes<SceneObject>(),
        }
            .WithEither("model", "shape", needsOne: true)
            .CreatedBy(
                (json, context) =>
                    new SceneObject(
                        json["shape"] is { } shape
                            ? Shapes[Shape.Read(shape, context)]
                            : ReadModel(json.Required("model"), context)
                    )
            );

    private static Model ReadModel(JsonValue name, ReadContext context)
    {
        var model = AssetConverters.Model.Read(name, context);
        if (model is { Parts: [], Lights: [], Portals: [] })
            context.Warn(name, "the model has no triangles, and is skipped");
        return
            Array.Find(model.Portals, portal => portal.To is not null && context.Scene.FindSpace(portal.To) is null)?.To
                is { } missing
            ? throw name.Error(
                $"a portal in the model leads to {TextFile.Quote(missing)}, and the scene has no such space; {SpaceNames.Advice(missing, context.Scene)}"
            )
            : model;
    }

    private static int? ShapeOf(SceneObject thing) =>
        thing.Model.Parts is [var part]
        && Array.FindIndex(Shapes, shape => shape.Parts[0].Mesh == part.Mesh) is >= 0 and var index
            ? index
            : null;

    /// <summary>A model that was made in code has one material, which becomes the object's.</summary>
    private static Material? MaterialOf(SceneObject thing) =>
        thing.Material
        ?? (
            thing.Model is { LoadedFrom: null, Parts: [var part] } && part.Material != Material.Default
                ? part.Material
                : null
        );

    private static Converter<Vector3> SizeConverter(SceneObject thing) =>
        thing.Model.Parts[0].Mesh == Mesh.Quad ? QuadSize : PlaceKeys.Size;

    private static bool IsSized(SceneObject thing) =>
        ShapeOf(thing) is not null
        && PlaceKeys.CanBeSize(thing.Scale)
        && (thing.Model.Parts[0].Mesh != Mesh.Quad || thing.Scale.Z == 1 || thing.Scale == new Vector3(thing.Scale.X));

    private static void ReadSize(SceneObject thing, JsonValue size, ReadContext context) =>
        thing.Scale = ShapeOf(thing) is null
            ? throw size.Error("a model has its own size; use \"scale\"")
            : SizeConverter(thing).Read(size, context);
}
