using System.Text;

namespace Oriel.Tests;

public class SkylightTests : TestBase
{
    private const int Width = 64;
    private const int Height = 32;

    [Theory]
    [InlineData(0)]
    [InlineData(70)]
    public void AMirrorReflectsWhatTheBackgroundShowsAndAMatteBallGetsTheCosineMean(float yaw)
    {
        Write("sky.hdr", Hdr(runs: true));
        string sceneFile = $$"""
            {
              "grading": { "tonemap": "none" },
              "camera": { "fovY": 90 },
              "ambient": { "panorama": "sky.hdr", "intensity": 0.1, "yaw": {{yaw}} },
              "background": { "panorama": "sky.hdr", "intensity": 0.1, "yaw": {{yaw}} }
            }
            """;
        var scene = Scene.Load(Write("scene.json", sceneFile));
        Vector3 Turned(Vector3 direction) => Vector3.Transform(Vector3.Normalize(direction), Yaw(-yaw));
        Render(scene, Screen(33)).Shows(4, 8, 0.1f * Sky(Turned(new Vector3(-12, 8, -16.5f))));

        var plate = scene.Main.Add(new Model(Mesh.Quad), new Vector3(0, 0, -3));
        var random = new Random(1);
        for (int i = 0; i < 6; i++)
        {
            plate.Rotation = random.NextTurn(0.9f);
            var normal = Vector3.Transform(Vector3.UnitZ, plate.Rotation);
            plate.Material = new Material { Metallic = 1, Roughness = 0 };
            Render(scene, Screen(33))
                .ShowsInMiddle(0.1f * Sky(Turned(Vector3.Reflect(-Vector3.UnitZ, normal))), tolerance: 4);

            // The cosine-weighted mean of a direction over a hemisphere is two thirds of its normal.
            plate.Material = new Material { Roughness = 1 };
            Render(scene, Screen(33)).ShowsInMiddle(0.1f * Sky(Turned(normal) * 2 / 3));
        }
    }

    [Theory]
    [InlineData(0.3f)]
    [InlineData(0.6f)]
    public void ARoughMetalHeadOnReflectsTheSplitSumOfTheSky(float roughness)
    {
        static Vector3 Patch(Vector3 direction) => new(MathF.Pow(MathF.Max(direction.Z, 0), 8));
        var scene = PlainScene();
        scene.Main.Skylight = new Panorama(
            RadiancePicture.Of(256, 128, (x, y) => Patch(Direction((x + 0.5f) / 256, (y + 0.5f) / 128)))
        );
        scene.Main.Add(Sheet(2, White)).Material = new Material { Metallic = 1, Roughness = roughness };

        // The first bounce is the sky's mean under D times the cosine. What it loses comes back as diffuse light, of
        // which a fifth is the patch's.
        double[] angles = [.. Enumerable.Range(0, 1000).Select(step => (step + 0.5) * Math.PI / 2000)];
        double Weight(double angle) =>
            Math.Sin(2 * angle) / Math.Pow(Math.Pow(Math.Cos(angle / 2), 2) * (Math.Pow(roughness, 4) - 1) + 1, 2);
        double mean = angles.Sum(angle => Weight(angle) * Math.Pow(Math.Cos(angle), 8)) / angles.Sum(Weight);
        double albedo = ReferenceBrdf.OverHemisphere(roughness, (_, _) => 1);
        Render(scene, Screen(33)).ShowsInMiddle(new Vector3((float)(albedo * mean + (1 - albedo) / 5)), tolerance: 4);
    }

    [Fact]
    public void AnHdrFileReadsTheSameFlatRunCodedOrUpsideDownAndEveryCutIsAClearError()
    {
        Vector3[] Read(byte[] bytes) => ((RadiancePicture)Texture.Load(Write("sky.hdr", bytes)).Source).Texels;
        var flat = Read(Hdr(runs: false));
        Assert.True(Vector3.Distance(Sky(Direction(10.5f / Width, 5.5f / Height)), flat[5 * Width + 10]) < 0.06f);
        Assert.Equal(flat, Read(Hdr(runs: true)));
        Assert.Equal(
            flat.Chunk(Width).Reverse().SelectMany(row => row).Select(texel => texel / 2),
            Read(Hdr(runs: true, "#?RGBE\r\nexposure = 2,0\r\n\r\n+Y 32  +X 64\r\n"))
        );
        foreach (byte[] whole in new[] { Hdr(runs: true), Hdr(runs: false) })
        {
            for (int length = 2; length < whole.Length; length += 131)
            {
                Assert.Contains("cut off", Assert.Throws<InputException>(() => Read(whole[..length])).Message);
            }
        }

        Assert.Contains(
            "line 3: the picture is 90000x90000, and the limit",
            Assert.Throws<InputException>(() => Read(Hdr(runs: true, "#?RADIANCE\n\n-Y 90000 +X 90000\n"))).Message
        );
    }

    [Fact]
    public void FogTakesLightByDistanceInEachSpaceAndEndsAsABackgroundOfItsColour()
    {
        var scene = PlainScene();
        var other = SpaceOf(scene, "other", Blue);
        scene.Main.Fog = new Fog { Color = Green, DensityPerMetre = 0.2f };
        other.Fog = new Fog { Color = Blue, DensityPerMetre = 0.1f };
        scene.Main.Add(Sheet(5, Red));
        Render(scene, Screen(33))
            .Shows(0, 16, Vector3.Lerp(Green, Red, MathF.Exp(-0.2f * 5 * float.Hypot(1, 32 / 33f))));

        scene.Main.Add(new Portal(1, 1) { Position = new Vector3(0, 0, -2), To = other });
        Render(scene, Screen(33)).ShowsInMiddle(Vector3.Lerp(Green, Blue, MathF.Exp(-0.4f)));
        other.Add(Sheet(9, Red));
        Render(scene, Screen(33))
            .ShowsInMiddle(Vector3.Lerp(Green, Vector3.Lerp(Blue, Red, MathF.Exp(-0.7f)), MathF.Exp(-0.4f)));

        const string ThickFog = """
            {
              "grading": { "tonemap": "aces" },
              "background": [2, 1, 0.3],
              "fog": { "color": [2, 1, 0.3], "density": 5 },
              "objects": [{ "shape": "box", "position": [0, 0, -4] }]
            }
            """;
        var thick = Scene.Load(Write("thick.json", ThickFog));
        var picture = Render(thick, Screen(33));
        Assert.Equal(picture.At(0, 0), picture.At(16, 16));
    }

    private static Vector3 Sky(Vector3 direction) => 4 * (Vector3.One + direction);

    private static Vector3 Direction(float u, float v) =>
        new(float.SinPi(v) * float.SinPi(2 * u - 1), float.CosPi(v), -float.SinPi(v) * float.CosPi(2 * u - 1));

    private static byte[] Hdr(bool runs, string header = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 32 +X 64\n")
    {
        // An exponent of 131 makes a step 1/32.
        const byte Exponent = 131;
        static byte Mantissa(float value) => (byte)MathF.Min(255, MathF.Round(value * 32));
        static byte[] Rgbe(Vector3 color) => [Mantissa(color.X), Mantissa(color.Y), Mantissa(color.Z), Exponent];

        List<byte> bytes = [.. Encoding.ASCII.GetBytes(header)];
        for (int y = 0; y < Height; y++)
        {
            float v = (y + 0.5f) / Height;
            byte[][] row = [.. Enumerable.Range(0, Width).Select(x => Rgbe(Sky(Direction((x + 0.5f) / Width, v))))];
            if (!runs)
            {
                bytes.AddRange(row.SelectMany(texel => texel));
                continue;
            }

            // A run-length encoded row has a marker, each colour channel as literals, and the exponents as one run.
            bytes.AddRange([2, 2, 0, Width]);
            for (int channel = 0; channel < 3; channel++)
            {
                bytes.Add(Width);
                bytes.AddRange(row.Select(texel => texel[channel]));
            }
            bytes.AddRange([128 + Width, Exponent]);
        }

        return [.. bytes];
    }
}
