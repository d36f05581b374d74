using System.Text.Json.Nodes;
using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>The keys of an object in a scene file.</summary>
internal static class ObjectKeys
{
    /// <summary>The built-in shapes, in the order of the words of <see cref="Shape"/>.</summary>
    private static readonly Model[] Shapes =
    [
        new(Mesh.Box),
        new(Mesh.Quad),
        new(Mesh.Sphere),
        new(Mesh.Cylinder),
        new(Mesh.Cone),
    ];

    private static readonly Converter<int> Shape = Choice("box", "quad", "sphere", "cylinder", "cone");

    /// <summary>The size of a quad: one number for every axis, or its width and height.</summary>
    private static readonly Converter<Vector3> QuadSize = Either(
        first: PlaceKeys.Size,
        readsAsFirst: json => json.IsNumber,
        writesAsFirst: size => size == new Vector3(size.X),
        second: Pair(Positive()).As((sides, _) => new Vector3(sides, 1), size => size.AsVector2())
    );

    private static readonly Converter<FadeRange?> Range = Pair(Number())
        .As((ends, _) => new FadeRange(ends.X, ends.Y), range => new Vector2(range.GoneMetres, range.WholeMetres))
        .Optional();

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
            { "name", Text, item => item.Name, (item, name) => item.Name = name, PlaceKeys.NameDescription },
            {
                "model",
                AssetConverters.Model,
                item => ShapeOf(item) is null ? item.Model : null,
                "A .gltf or .glb file."
            },
            {
                "shape",
                Shape.Optional(),
                ShapeOf,
                "A shape, centred on its position. A quad lies in its XY plane, and shows both sides."
            },
            {
                "size",
                QuadSize.Schema,
                WriteSize,
                ReadSize,
                "Of a shape, in metres: one number, or one for each axis. A quad has two axes."
            },
            PlaceKeys.Of<SceneObject>(WritesScaleAsSize),
            {
                "material",
                MaterialKeys.Table.Converter,
                MaterialToWrite,
                (item, material) => item.Material = material,
                "On a model, it replaces every material."
            },
            {
                "lightMap",
                AssetConverters.Texture,
                item => item.LightMap,
                (item, map) => item.LightMap = map,
                "A picture or .hdr file of baked light, on the second UV set."
            },
            {
                "opacity",
                Number(0, 1),
                item => item.Opacity,
                (item, opacity) => item.Opacity = opacity,
                "Below 1, what is behind shows through."
            },
            {
                "transparency",
                Choice<Transparency>(),
                item => item.Transparency,
                (item, mode) => item.Transparency = mode,
                "How its opacity and its fade are drawn. Only blend shows its insides."
            },
            { "fade", Fade.Converter, item => item.Fade, (item, fade) => item.Fade = fade, "Where it fades out." },
            {
                "occluded",
                Bool,
                item => item.Occluded,
                (item, on) => item.Occluded = on,
                "If false, real things do not hide it."
            },
            {
                "castShadows",
                Bool,
                item => item.CastsShadows,
                (item, on) => item.CastsShadows = on,
                "Whether it casts shadows."
            },
            {
                "receiveShadows",
                Choice<ShadowReceiving>(),
                item => item.ReceivesShadows,
                (item, mode) => item.ReceivesShadows = mode,
                "How shadows fall on it. uniform is one value for the whole object."
            },
            PosingKeys.Table,
            SpaceNames.SpacesKey<SceneObject>(),
        }
            .WithExclusiveKeys("model", "shape", needsOne: true)
            .CreatedBy(Create);

    private static SceneObject Create(JsonValue json, ReadContext context)
    {
        if (json["shape"] is { } shape)
            return new SceneObject(Shapes[Shape.Read(shape, context)]);

        return new SceneObject(ReadModel(json.Required("model"), context));
    }

    private static Model ReadModel(JsonValue name, ReadContext context)
    {
        var model = AssetConverters.Model.Read(name, context);
        if (model is { Parts: [], Lights: [], Portals: [] })
            context.Warn(name, "the model has no triangles, and is skipped");

        foreach (var portal in model.Portals)
        {
            if (portal.To is { } destination && context.Scene.FindSpace(destination) is null)
            {
                throw name.Error(
                    $"a portal in the model leads to {TextFile.Quote(destination)}, and the scene has no such space; "
                        + SpaceNames.Advice(destination, context.Scene)
                );
            }
        }

        return model;
    }

    /// <summary>Returns the index of the object's built-in shape, or null if it has another model.</summary>
    private static int? ShapeOf(SceneObject item)
    {
        if (item.Model.Parts is not [var part])
            return null;

        int index = Array.FindIndex(Shapes, shape => shape.Parts[0].Mesh == part.Mesh);
        return index >= 0 ? index : null;
    }

    private static Material? MaterialToWrite(SceneObject item)
    {
        if (item.Material is not null)
            return item.Material;

        // A model that was made in code is saved without its one material, which therefore becomes the object's.
        if (item.Model is { LoadedFrom: null, Parts: [var part] } && part.Material != Material.Default)
            return part.Material;

        return null;
    }

    private static bool IsQuad(SceneObject item) => item.Model.Parts[0].Mesh == Mesh.Quad;

    private static Converter<Vector3> SizeConverter(SceneObject item) => IsQuad(item) ? QuadSize : PlaceKeys.Size;

    private static bool WritesScaleAsSize(SceneObject item)
    {
        if (ShapeOf(item) is null || !PlaceKeys.CanBeSize(item.Scale))
            return false;

        bool isUniform = item.Scale == new Vector3(item.Scale.X);
        return !IsQuad(item) || item.Scale.Z == 1 || isUniform;
    }

    private static JsonNode? WriteSize(SceneObject item, WriteContext context) =>
        WritesScaleAsSize(item) ? SizeConverter(item).Write(item.Scale, context) : null;

    private static void ReadSize(SceneObject item, JsonValue size, ReadContext context)
    {
        if (ShapeOf(item) is null)
            throw size.Error("a model has its own size; use \"scale\"");

        item.Scale = SizeConverter(item).Read(size, context);
    }
}
