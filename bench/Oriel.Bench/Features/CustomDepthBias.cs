using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>
/// Counts the pixels that <c>custom-depth</c> gets wrong at each bias. At an opacity of 0.5, a pixel's alpha must be
/// half of what it is when the avatar is opaque. Less is the background bleeding through, and more is an inner surface.
/// </summary>
internal static class CustomDepthBias
{
    /// <summary>An alpha that is off by no more than this many 8-bit steps counts as right.</summary>
    private const int ToleranceSteps = 2;

    private static readonly float[] BiasesMillimetres = [0.5f, 2, 5, 10, 30];

    public static void Table(Bench bench)
    {
        var closeUp = Pose.LookAt(new Vector3(0.3f, 1.55f, 0.9f), new Vector3(0, 1.4f, 0));
        var scene = new Scene { Main = { Background = Background.Passthrough }, Camera = { Pose = closeUp } };
        var avatar = scene.Main.Add(Model.Load("examples/models/avatar.glb"));
        avatar.Animation = "Idle";

        byte[] opaqueAlphas = DrawAlphas(bench, scene);
        bench.Figure("avatar-pixels", $"{opaqueAlphas.Count(alpha => alpha > 0):N0}");
        bench.Header("mode", "constant bias", "gradient factor", "bleeding", "inner surfaces");

        avatar.Opacity = 0.5f;
        avatar.Transparency = Transparency.CustomDepth;
        float defaultGradientFactor = scene.CustomDepth.GradientFactor;
        foreach (float gradientFactor in new[] { 0, defaultGradientFactor })
        {
            foreach (float biasMillimetres in BiasesMillimetres)
            {
                scene.CustomDepth.BiasMetres = biasMillimetres / 1000;
                scene.CustomDepth.GradientFactor = gradientFactor;
                AddRow("`custom-depth`", $"{biasMillimetres} mm", $"{gradientFactor}");
            }
        }

        avatar.Transparency = Transparency.Translucent;
        AddRow("`translucent`", "", "");

        void AddRow(string mode, string bias, string gradientFactor)
        {
            int[] errors = [.. DrawAlphas(bench, scene).Zip(opaqueAlphas, (alpha, opaque) => alpha - opaque / 2)];
            int bleedingPixels = errors.Count(error => error < -ToleranceSteps);
            int innerSurfacePixels = errors.Count(error => error > ToleranceSteps);
            bench.Row(mode, bias, gradientFactor, bleedingPixels, innerSurfacePixels);
        }
    }

    private static byte[] DrawAlphas(Bench bench, Scene scene) =>
        Rgba8.Alphas(bench.Draw(scene, kind: PictureKind.Virtual).Pixels);
}
