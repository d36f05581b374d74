using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>What each way to fade an avatar costs, and what custom depth gets wrong.</summary>
internal static class Avatars
{
    private const int Rounds = 21;

    private static readonly (string Name, Transparency? Mode)[] Modes =
    [
        ("no avatar", null),
        ("`blend`", Transparency.Blend),
        ("`masked`", Transparency.Masked),
        ("`translucent`", Transparency.Translucent),
        ("`custom-depth`", Transparency.CustomDepth),
    ];

    public static void Costs(Bench bench)
    {
        bench.Header(
            "settings",
            "mode",
            "draws",
            "eye passes",
            "MB loaded and stored",
            "time added to the empty room",
            "added time relative to `masked`"
        );
        foreach (
            var (name, settings) in new[]
            {
                (
                    "forward grading, shadow mask",
                    new RenderSettings { Grading = GradingPlace.Forward, Shadows = ShadowMode.Mask }
                ),
                ("defaults", new RenderSettings()),
            }
        )
        {
            var rounds = bench.ByTurns(
                Rounds,
                [.. Modes.Select(mode => (Mirror(mode.Mode), settings, (Sensing.IEnvironment?)null))]
            );
            double[] added = Array.ConvertAll(rounds, frames =>
                Bench.Median([.. frames.Zip(rounds[0], (frame, empty) => frame.FrameMs / empty.FrameMs - 1)])
            );
            foreach (var (i, frame) in rounds.Select(frames => frames[^1]).Index())
            {
                bench.Row(
                    name,
                    Modes[i].Name,
                    frame.Draws,
                    frame.EyePasses,
                    $"{(frame.LoadedBytes + frame.StoredBytes) / 1e6:F1}",
                    $"{added[i]:0%}",
                    $"{added[i] / added[2]:F2}"
                );
            }
        }
    }

    /// <summary>
    /// At an opacity of a half, a pixel's alpha must be half of what it is when the avatar is opaque. Less is bleeding,
    /// and more is an inner surface.
    /// </summary>
    public static void Biases(Bench bench)
    {
        var scene = new Scene
        {
            Main = { Background = Background.Passthrough },
            Camera = { Pose = Pose.LookAt(new Vector3(0.3f, 1.55f, 0.9f), new Vector3(0, 1.4f, 0)) },
        };
        var avatar = scene.Main.Add(Model.Load("examples/models/avatar.glb"));
        avatar.Animation = "Idle";
        byte[] Alphas() =>
            [.. bench.Draw(scene, kind: PictureKind.Virtual).Pixels.ToArray().Where((_, index) => index % 4 == 3)];
        byte[] opaque = Alphas();
        void Row(params object[] names)
        {
            int[] errors = [.. Alphas().Zip(opaque, (alpha, whole) => alpha - whole / 2)];
            bench.Row([.. names, errors.Count(error => error < -2), errors.Count(error => error > 2)]);
        }

        bench.Figure("avatar-pixels", $"{opaque.Count(alpha => alpha > 0):N0}");
        bench.Header("mode", "constant bias", "gradient factor", "bleeding", "inner surfaces");
        avatar.Opacity = 0.5f;
        avatar.Transparency = Transparency.CustomDepth;
        foreach (float factor in new[] { 0, scene.CustomDepth.GradientFactor })
        {
            foreach (float millimetres in new[] { 0.5f, 2, 5, 10, 30 })
            {
                scene.CustomDepth.BiasMetres = millimetres / 1000;
                scene.CustomDepth.GradientFactor = factor;
                Row("`custom-depth`", $"{millimetres} mm", factor);
            }
        }

        avatar.Transparency = Transparency.Translucent;
        Row("`translucent`", "", "");
    }

    private static Scene Mirror(Transparency? mode)
    {
        var scene = Bench.Example("avatar-mirror");
        var avatar = scene.Main.Objects.Single(thing => thing.Opacity < 1);
        avatar.Enabled = mode is not null;
        avatar.Transparency = mode ?? default;
        return scene;
    }
}
