namespace Oriel.Tests;

/// <summary>
/// A white thing in even light of one half is that grey, whatever it is made of and however it is seen.
/// </summary>
public class EnergyTests : TestBase
{
    private readonly Scene _scene = PlainScene();

    public static MatrixTheoryData<string, float> Furnaces => new(["ambient", "skylight", "lights"], [0, 0.5f, 1]);

    [Theory]
    [MemberData(nameof(Furnaces))]
    public void AWhiteFurnaceKeepsItsEnergy(string source, float metallic)
    {
        const int Lights = 3000;
        _scene.Camera.FovYDegrees = 10;
        if (source == "ambient")
            _scene.Main.Ambient = White / 2;
        if (source == "skylight")
            _scene.Main.Skylight = new Panorama(RadiancePicture.Of(8, 4, (_, _) => White / 2));
        for (int i = 0; source == "lights" && i < Lights; i++)
        {
            // A Fibonacci spiral, in which each light stands for the same solid angle. Only these test the lobe itself.
            float z = 1 - (2 * i + 1f) / Lights;
            float across = MathF.Sqrt(1 - z * z);
            _scene.Main.Add(
                new Light(LightType.Directional)
                {
                    Direction = new Vector3(across * MathF.Cos(2.3999632f * i), z, across * MathF.Sin(2.3999632f * i)),
                    Intensity = 2 * MathF.PI / Lights,
                }
            );
        }

        var ball = _scene.Main.Add(new Model(Mesh.Sphere), new Vector3(0, 0, -5.75f));
        foreach (float roughness in source == "lights" ? [0.45f, 0.7f, 1] : new[] { 0, 0.2f, 0.45f, 0.7f, 1 })
        {
            ball.Material = new Material { Metallic = metallic, Roughness = roughness };
            var picture = Render(_scene, Screen(24), NoMsaa);
            foreach (var (x, y) in picture.All().Where(pixel => float.Hypot(pixel.X - 11.5f, pixel.Y - 11.5f) < 11.4f))
            {
                Assert.True(
                    Math.Abs(Pixels.Decode(picture[x, y][0]) / 0.5 - 1) <= 0.03,
                    $"roughness {roughness}: ({x}, {y}) is {picture[x, y][0]}"
                );
            }
        }
    }
}
