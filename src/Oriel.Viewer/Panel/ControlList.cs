using System.Collections.Immutable;
using Oriel.Files;
using static Oriel.Viewer.Control;

namespace Oriel.Viewer;

/// <summary>
/// Everything that the panel can set for one scene, by page. The panel only reads it; the scene's thread applies it.
/// </summary>
internal sealed class ControlList
{
    public static readonly string[] PageNames = ["World", "Portals", "Fades", "Picture", "Grade"];

    private readonly Control[] _all;
    private readonly HashSet<string> _touched;

    /// <summary>An earlier list for the same scene knows the values from before the panel changed them.</summary>
    public ControlList(Content content, IReadOnlyList<int> sampleCounts, ControlList? earlier = null)
    {
        var scene = content.Scene;
        Section[][] pages =
        [
            World(scene, content.Environment as SimulatedRoom),
            Portals(scene, content.Settings),
            Fades(scene),
            Picture(
                scene,
                content.Settings,
                content.Layout,
                content.ShowsCamera,
                [.. sampleCounts.Append(content.Settings.Samples).Distinct().Order()]
            ),
            Grade(scene.Grading, content.Settings),
        ];
        var known = (earlier?._all ?? []).ToDictionary(control => control.Key);
        var lists = pages
            .SelectMany(page => page)
            .SelectMany(section =>
                (section.Group?.Members.Select(member => member.Controls) ?? []).Prepend(section.Controls)
            )
            .ToList();
        foreach (var list in lists)
        {
            for (int i = 0; i < list.Length; i++)
            {
                list[i] = known.GetValueOrDefault(list[i].Key, list[i]);
            }
        }

        Pages = pages;
        _all = [.. lists.SelectMany(list => list)];
        _touched = earlier?._touched ?? [];
    }

    public Section[][] Pages { get; }

    /// <summary>Without those of single portals and objects.</summary>
    public static ImmutableDictionary<string, float> General(ImmutableDictionary<string, float> chosen) =>
        chosen.RemoveRange(chosen.Keys.Where(key => key.Contains(':', StringComparison.Ordinal)));

    /// <summary>What the panel has never set is left alone, since the app may be changing it.</summary>
    public Setup Apply(ImmutableDictionary<string, float> chosen, Setup setup)
    {
        _touched.UnionWith(chosen.Keys);
        foreach (var control in _all)
        {
            if (_touched.Contains(control.Key))
                control.Set(setup, chosen.TryGetValue(control.Key, out float value) ? value : control.Given);
        }

        return setup;
    }

    private static Section[] World(Scene scene, SimulatedRoom? room) =>
        [
            new(
                "Occlusion",
                [
                    Choice("Mode", Spelling.ChoicesOf<OcclusionMode>(), (int)scene.Occlusion.Mode, (_, mode) =>
                        scene.Occlusion.Mode = (OcclusionMode)mode
                    ),
                    Slider("Bias", scene.Occlusion.Bias, -0.1f, 0.2f, "%.3f", bias => scene.Occlusion.Bias = bias),
                    Slider("Range", scene.Occlusion.RangeMetres, 0, 12, "%.1f m", metres =>
                        scene.Occlusion.RangeMetres = metres!.Value
                    ),
                ]
            ),
            new(
                "Simulated sensor",
                room is null
                    ? []
                    :
                    [
                        Slider(
                            "Noise at 1 m",
                            room.DepthCamera.Sensor.NoiseMetres * 1000,
                            0,
                            20,
                            "%.1f mm",
                            millimetres =>
                                room.DepthCamera.Sensor = room.DepthCamera.Sensor with
                                {
                                    NoiseMetres = millimetres!.Value / 1000,
                                }
                        ),
                        Slider("Lag", room.DepthCamera.Sensor.LagSeconds * 1000, 0, 500, "%.0f ms", milliseconds =>
                            room.DepthCamera.Sensor = room.DepthCamera.Sensor with
                            {
                                LagSeconds = milliseconds!.Value / 1000,
                            }
                        ),
                    ]
            ),
        ];

    private static Section[] Portals(Scene scene, RenderSettings settings)
    {
        var listed = scene.Spaces.SelectMany(space =>
            space
                .Portals.Concat(
                    space
                        .Objects.SelectMany(thing => thing?.Model.Portals ?? [])
                        .Select(inModel => inModel.Portal)
                        .Distinct()
                )
                .Select(
                    (portal, index) =>
                        (
                            Name: $"{space.Name} {index + 1}{(portal?.To is { } to ? $", to {to.Name}" : portal?.Mirror == true ? ", a mirror" : "")}",
                            Portal: portal
                        )
                )
                .Where(entry => entry.Portal is not null)
        );
        if (scene.Room is not null || scene.Windows.Find)
            listed = listed.Append(("the room's windows", scene.Windows.Template));
        return
        [
            new(
                "Each portal",
                [],
                new ControlGroup(
                    "Portal",
                    [
                        .. listed.Select(entry =>
                            (entry.Name, true, Keyed($"portal {entry.Name}", ControlsOf(entry.Portal!)))
                        ),
                    ]
                )
            ),
            new(
                "All portals",
                [
                    Switch("Culling", settings.Culling, (setup, on) =>
                        setup.Settings = setup.Settings with { Culling = on }
                    ),
                    Switch("Depth between portals", true, (setup, on) =>
                        setup.Settings = setup.Settings with { DepthBetweenPortals = on }
                    ),
                ]
            ),
        ];
    }

    private static Control[] ControlsOf(Portal portal)
    {
        bool hasGlass = portal.Glass > 0;
        float ripple = portal.Glass > 0 ? portal.Glass : 0.5f;
        return
        [
            Slider("Strength", portal.Strength, 0, 1, "%.2f", strength => portal.Strength = strength!.Value),
            Choice("Bypass", Spelling.ChoicesOf<PortalBypass>(), (int)portal.Bypass, (_, bypass) =>
                portal.Bypass = (PortalBypass)bypass
            ),
            Switch("Glass", hasGlass, (_, on) => portal.Glass = (hasGlass = on) ? ripple : 0),
            Slider("Glass strength", ripple, 0.01f, 1, "%.2f", strength =>
            {
                ripple = strength!.Value;
                portal.Glass = hasGlass ? strength.Value : 0;
            }),
        ];
    }

    private static Section[] Fades(Scene scene)
    {
        var objects = scene
            .Spaces.SelectMany(space =>
                space.Objects.Select((thing, index) => (Name: $"{space.Name} {index + 1}", Thing: thing))
            )
            .Where(entry => entry.Thing is not null)
            .ToList();
        bool anyFades = objects.Exists(entry => entry.Thing.IsFaded());
        var biases = scene.CustomDepth;
        return
        [
            new(
                "Transparency",
                [],
                new ControlGroup(
                    "Object",
                    [
                        .. objects.Select(entry =>
                            (
                                entry.Name + (entry.Thing.IsFaded() ? ", faded" : ""),
                                !anyFades || entry.Thing.IsFaded(),
                                Keyed(
                                    $"object {entry.Name}",
                                    [
                                        Choice(
                                            "Mode",
                                            Spelling.ChoicesOf<Transparency>(),
                                            (int)entry.Thing.Transparency,
                                            (_, mode) => entry.Thing.Transparency = (Transparency)mode
                                        ),
                                        Slider("Opacity", entry.Thing.Opacity, 0, 1, "%.2f", opacity =>
                                            entry.Thing.Opacity = opacity!.Value
                                        ),
                                    ]
                                )
                            )
                        ),
                    ]
                )
            ),
            new(
                "Biases of custom-depth",
                [
                    Slider("Constant", biases.BiasMetres * 1000, 0, 40, "%.1f mm", millimetres =>
                        biases.BiasMetres = millimetres!.Value / 1000
                    ),
                    Slider("Gradient", biases.GradientFactor, 0, 5, "%.2f", factor =>
                        biases.GradientFactor = factor!.Value
                    ),
                    Slider("Gradient limit", biases.GradientLimitMetres * 1000, 0, 200, "%.0f mm", millimetres =>
                        biases.GradientLimitMetres = millimetres!.Value / 1000
                    ),
                ]
            ),
        ];
    }

    /// <summary>
    /// The sample counts are the device's, and the one that was asked for even if it lacks that, so that the panel
    /// shows what is wrong.
    /// </summary>
    private static Section[] Picture(
        Scene scene,
        RenderSettings settings,
        PassLayout layout,
        bool showsCamera,
        int[] sampleCounts
    ) =>
        [
            new(
                "Drawing",
                [
                    Choice(
                        "MSAA",
                        string.Join('|', sampleCounts.Select(count => count == 1 ? "off" : $"{count}x")),
                        Array.IndexOf(sampleCounts, settings.Samples),
                        (setup, index) => setup.Settings = setup.Settings with { Samples = sampleCounts[index] }
                    ),
                    Choice("Shadows", Spelling.ChoicesOf<ShadowMode>(), (int)settings.Shadows, (setup, mode) =>
                        setup.Settings = setup.Settings with { Shadows = (ShadowMode)mode }
                    ),
                    Choice("Layout", Spelling.ChoicesOf<PassLayout>(), (int)layout, (setup, chosen) =>
                        setup.Layout = (PassLayout)chosen
                    ),
                    Switch("Edge detection", scene.Edges, (_, on) => scene.Edges = on),
                ]
            ),
            new(
                "Debug views",
                [Choice("Show", ShowChoice.Words, ShowChoice.IndexOf(settings.DebugView, showsCamera), (setup, index) =>
                    {
                        (var view, setup.ShowsCamera) = ShowChoice.At(index);
                        setup.Settings = setup.Settings with { DebugView = view };
                    })]
            ),
        ];

    private static Section[] Grade(Grading grading, RenderSettings settings) =>
        [
            new(
                "Where and how",
                [
                    Choice("Place", Spelling.ChoicesOf<GradingPlace>(), (int)settings.Grading, (setup, place) =>
                        setup.Settings = setup.Settings with { Grading = (GradingPlace)place }
                    ),
                    Choice("Tonemap", Spelling.ChoicesOf<Tonemap>(), (int)(grading.Tonemap ?? default), (_, tonemap) =>
                        grading.Tonemap = (Tonemap)tonemap
                    ),
                    Slider("Exposure", grading.ExposureStops ?? 0, -5, 5, "%+.1f stops", stops =>
                        grading.ExposureStops = stops
                    ),
                ]
            ),
            new(
                "Colour",
                [
                    Slider("Temperature", grading.TemperatureKelvin ?? 6500, 2000, 12000, "%.0f K", kelvin =>
                        grading.TemperatureKelvin = kelvin
                    ),
                    Slider("Tint", grading.Tint ?? 0, -1, 1, "%+.2f", tint => grading.Tint = tint),
                    Slider("Contrast", grading.Contrast ?? 1, 0.25f, 2, "%.2f", contrast =>
                        grading.Contrast = contrast
                    ),
                    Slider("Saturation", grading.Saturation ?? 1, 0, 2, "%.2f", saturation =>
                        grading.Saturation = saturation
                    ),
                    Slider("Hue", grading.HueDegrees ?? 0, -180, 180, "%+.0f°", degrees =>
                        grading.HueDegrees = degrees
                    ),
                    Slider("LUT strength", grading.LutStrength ?? 1, 0, 1, "%.2f", strength =>
                        grading.LutStrength = strength
                    ),
                    Slider("Vignette", grading.Vignette ?? 0, 0, 1, "%.2f", vignette => grading.Vignette = vignette),
                    Slider("Grain", grading.Grain ?? 0, 0, 1, "%.2f", grain => grading.Grain = grain),
                ]
            ),
        ];

    private static Control[] Keyed(string owner, Control[] controls) =>
        Array.ConvertAll(controls, control => control with { Key = $"{owner}: {control.Label}" });
}
