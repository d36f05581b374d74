using System.Text.Json.Nodes;
using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>The keys of a grading volume in a scene file.</summary>
internal static class VolumeKeys
{
    private static readonly Converter<VolumeShape> Shape = Choice<VolumeShape>();

    private static readonly KeyTable<GradingVolume> Table = new KeyTable<GradingVolume>("volume", Blank)
    {
        { "name", Text, volume => volume.Name, (volume, name) => volume.Name = name, PlaceKeys.NameDescription },
        // Create reads the shape. The empty setter gives the key a default in the schema.
        { "shape", Shape, volume => volume.Shape, (_, _) => { }, "Its region." },
        {
            "size",
            PlaceKeys.Size.Schema,
            WriteSize,
            ReadSize,
            "A box's sides or a sphere's diameter, in metres: 1 unless given."
        },
        PlaceKeys.Of<GradingVolume>(WritesScaleAsSize),
        {
            "priority",
            Integer(-1_000_000, 1_000_000),
            volume => volume.Priority,
            (volume, priority) => volume.Priority = priority,
            "A higher one wins. Among equals, the later in the list does."
        },
        {
            "weight",
            Number(0, 1),
            volume => volume.Weight,
            (volume, weight) => volume.Weight = weight,
            "How fully it applies inside its region."
        },
        {
            "blendDistance",
            Number(0),
            volume => volume.BlendMetres,
            (volume, metres) => volume.BlendMetres = metres,
            "It fades out over this many metres outside its region."
        },
        { "grading", GradingKeys.Table, volume => volume.Grading, "The settings that it overrides." },
    }
        .Requiring("grading")
        .CreatedBy(Create);

    public static Converter<GradingVolume[]> Volumes { get; } = ListSkippingNulls(Table.Converter, Limits.Volumes);

    private static GradingVolume Blank() => new();

    private static GradingVolume Create(JsonValue json, ReadContext context) =>
        new(json["shape"] is { } shape ? Shape.Read(shape, context) : default);

    private static bool WritesScaleAsSize(GradingVolume volume)
    {
        if (!PlaceKeys.CanBeSize(volume.Scale))
            return false;

        bool isUniform = volume.Scale == new Vector3(volume.Scale.X);
        return volume.Shape == VolumeShape.Box || (volume.Shape == VolumeShape.Sphere && isUniform);
    }

    private static JsonNode? WriteSize(GradingVolume volume, WriteContext context) =>
        WritesScaleAsSize(volume) ? PlaceKeys.Size.Write(volume.Scale, context) : null;

    private static void ReadSize(GradingVolume volume, JsonValue size, ReadContext context) =>
        volume.Scale = volume.Shape switch
        {
            VolumeShape.Box => PlaceKeys.Size.Read(size, context),
            VolumeShape.Sphere => new Vector3(size.Positive()),
            _ => throw size.Error("a volume with a size needs a \"shape\": \"box\" or \"sphere\""),
        };
}
