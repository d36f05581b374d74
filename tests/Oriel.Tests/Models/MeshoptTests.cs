using Oriel.Files;

namespace Oriel.Tests;

public class MeshoptTests
{
    /// <summary>Made-up numbers, as meshoptimizer's own encoder packs them and its own decoder unpacks them.</summary>
    [Theory]
    [InlineData(
        "Attributes",
        "Octahedral",
        5,
        4,
        "oAE/wAAAgK7kKAE/wAAAM+UuugABP8AAAAMEAwQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAETp/gQ==",
        "G1xTgXUuFH+0vbSBK51Df084UoE="
    )]
    [InlineData(
        "Attributes",
        "Octahedral",
        5,
        8,
        "oAE/wAAADq5klAE/gAAACBUOAT/AAADKedI/AR/AAAAPBAwAAAE/wAAAAwQDBAEZgAAAAAAAAAAAAAAAAAAAAAAA"
            + "AAAAAAAAAAAAEgGgA/8HAYA=",
        "TRt2XDFUAYCAdY0uQhT/fySzqLztsgGA7yrcmyxD/38AUJQ4WlIBgA=="
    )]
    [InlineData(
        "Attributes",
        "Quaternion",
        5,
        8,
        "oAE/wAAAflqBjQEPQAAAEQMBP8AAAKhQgwMBPMAAAAMIEwE/wAAAX40kYQEfwAAACBEDATXAAAAEBAAAAAAAAAAA"
            + "AAAAAAAAAAAAAAAAAAAAAADsBh0EQAL9Bw==",
        "eBkwVllOjy7RRaIbBwz2Zq5Ke0HuSu/haNzvUmzIw0dJxXzWmsP4Vg=="
    )]
    [InlineData(
        "Attributes",
        "Exponential",
        5,
        12,
        "oAE/wAAAjJ0S/gE/wAAADM/IBgEGAAAAASGAAAABP8AAAHonwtwBP8AAAASxENQBBIAAAAE4QAAAAwE/wAAA938z"
            + "HwE/wAAABLvAJQEGAAAAAT+AAAAFCAMAAAAAAAAAAAAAAAAAAAAAAAAAAPEkAPsAIADzlzsA6A==",
        "AMSTQwAAgD8AXG46ANwoRAD0iD4AbPQ4AGB0xABcW78AlIC6AMSbQwDYOb8ABP85AMAlRADg7z4AxDI6"
    )]
    [InlineData("Indices", "None", 8, 4, "0QAEwYsRBAUEKwYAAAAA", "AAAAAAEAAABwEQEAAgAAAHERAQADAAAAZhEBAAEAAAA=")]
    [InlineData(
        "Triangles",
        "None",
        30,
        2,
        "4fAQ8ED/Dh/+H///2ATFBP4CAwCBA/8EB4AOAHaHVmd4qYZliWiYAWkAAA==",
        "AAABAAIAAgABAAMABAAFAAYAAwABAAcALAEJAMgALAHIAMkAyQDIAMcAAAABAAIAAgABAAYACAAEAIQD"
    )]
    public void AStreamDecodesAsTheReferenceDecoderHasIt(
        string mode,
        string filter,
        int count,
        int stride,
        string packed,
        string unpacked
    )
    {
        byte[] stream = Convert.FromBase64String(packed);
        byte[] Decode(byte[] bytes) =>
            Meshopt.Decode(bytes, count, stride, Enum.Parse<MeshoptMode>(mode), Enum.Parse<MeshoptFilter>(filter));
        byte[] expected = Convert.FromBase64String(unpacked);

        // The specification lets a filter's result be one unit out.
        if (stride == 8)
        {
            Assert.Equal(Shorts(expected), Shorts(Decode(stream)), (a, b) => Math.Abs(a - b) <= 1);
        }
        else
        {
            Assert.Equal(expected, Decode(stream));
        }

        for (int length = 0; length < stream.Length; length++)
        {
            Assert.Throws<InvalidDataException>(() => Decode(stream[..length]));
        }
        var random = new Random(1);
        for (int i = 0; i < 500; i++)
        {
            byte[] damaged = [.. stream];
            damaged[random.Next(damaged.Length)] = (byte)random.Next(256);
            Assert.True(Record.Exception(() => Decode(damaged)) is null or InvalidDataException);
        }
    }

    [Fact]
    public void TheCompressedHumanHasTheTrianglesOfThePlainOne()
    {
        Model packed = Model.Load(Repository.Data("gltf/valid_avatar/Black_F_1_Casual.glb"));
        Model plain = Model.Load(Repository.Data("gltf/valid_avatar/Black_F_1_Casual.plain.glb"));
        Assert.Equal(7, packed.Parts.Length);
        Assert.NotEmpty(packed.MorphNames);
        foreach (var (a, b) in packed.Parts.Zip(plain.Parts, (a, b) => (a.Mesh, b.Mesh)))
        {
            Assert.Equal(b.Indices, a.Indices);
            Assert.All(a.Vertices.Zip(b.Vertices), pair =>
                Assert.True(
                    Vector3.Distance(pair.First.Position, pair.Second.Position)
                        + Vector2.Distance(pair.First.Uv, pair.Second.Uv)
                        < 1e-4f
                )
            );
        }
    }

    private static short[] Shorts(byte[] bytes) =>
        System.Runtime.InteropServices.MemoryMarshal.Cast<byte, short>(bytes).ToArray();
}
