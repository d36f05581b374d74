using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>
/// Measures what each transparency mode costs on the <c>avatar-mirror</c> example. The modes are drawn interleaved with
/// the same room without its avatar, and a mode's added time is the median of the rounds' ratios to that room, less 1.
/// </summary>
internal static class AvatarCosts
{
    private const int Rounds = 21;

    // The first case is the empty room, which the others are compared with.
    private static readonly (string Name, Transparency? Mode)[] Cases =
    [
        ("no avatar", null),
        ("`blend`", Transparency.Blend),
        ("`masked`", Transparency.Masked),
        ("`translucent`", Transparency.Translucent),
        ("`custom-depth`", Transparency.CustomDepth),
    ];

    public static void Table(Bench bench)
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

        var forward = new RenderSettings { Grading = GradingPlace.Forward, Shadows = ShadowMode.Mask };
        AddRows(bench, "forward grading, shadow mask", forward);
        AddRows(bench, "defaults", new RenderSettings());
    }

    private static void AddRows(Bench bench, string settingsName, RenderSettings settings)
    {
        var cases = Array.ConvertAll(Cases, each => new BenchCase(MirrorScene(each.Mode), settings));
        var framesByCase = bench.DrawInterleaved(Rounds, cases);

        var emptyRoom = framesByCase[0];
        var masked = framesByCase[Array.FindIndex(Cases, each => each.Mode == Transparency.Masked)];
        double addedByMasked = AddedTimeFraction(masked, emptyRoom);
        foreach (var ((modeName, _), frames) in Cases.Zip(framesByCase))
        {
            var lastFrame = frames[^1];
            double added = AddedTimeFraction(frames, emptyRoom);
            bench.Row(
                settingsName,
                modeName,
                lastFrame.Draws,
                lastFrame.EyePasses,
                $"{Bench.TrafficMegabytes(lastFrame):F1}",
                $"{added:0%}",
                $"{added / addedByMasked:F2}"
            );
        }
    }

    private static double AddedTimeFraction(List<FrameStats> frames, List<FrameStats> emptyRoom) =>
        Bench.Median(frames.Zip(emptyRoom, (frame, empty) => frame.FrameMs / empty.FrameMs - 1));

    /// <summary>Loads the example with its avatar in a mode, or without it if the mode is null.</summary>
    private static Scene MirrorScene(Transparency? mode)
    {
        var scene = Bench.LoadExample("avatar-mirror");
        var avatar = scene.Main.Objects.Single(sceneObject => sceneObject.Opacity < 1);
        avatar.Enabled = mode is not null;
        avatar.Transparency = mode ?? default;
        return scene;
    }
}
