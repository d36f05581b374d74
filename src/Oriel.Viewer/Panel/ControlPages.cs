using static Oriel.Viewer.Control;

namespace Oriel.Viewer;

/// <summary>
/// Defines the sections and controls of each page of the panel. To add a setting, add a control here.
/// </summary>
internal static class ControlPages
{
    // The strength that a portal's glass gets when it is switched on.
    private const float DefaultGlass = 0.5f;

    public static Section[] World(ViewerContent content)
    {
        var occlusion = content.Scene.Occlusion;
        Control[] controls =
        [
            Choice("Mode", occlusion.Mode, (_, mode) => occlusion.Mode = mode),
            AutoSlider("Bias", occlusion.Bias, -0.1f, 0.2f, "%.3f", bias => occlusion.Bias = bias),
            Slider("Range", occlusion.RangeMetres, 0, 12, "%.1f m", metres => occlusion.RangeMetres = metres),
        ];
        var sensorControls = content.Environment is SimulatedRoom room ? SensorControls(room.DepthCamera) : [];
        return [new("Occlusion", controls), new("Simulated sensor", sensorControls)];
    }

    public static Section[] Portals(ViewerContent content)
    {
        var scene = content.Scene;
        List<GroupMember> members = [];
        foreach (var space in scene.Spaces)
        {
            var inModels = space.Objects.SelectMany(sceneObject => sceneObject?.Model.Portals ?? []);
            var portals = space.Portals.Concat(inModels.Select(inModel => inModel.Portal).Distinct());
            foreach (var (index, portal) in portals.Index())
            {
                if (portal is not null)
                    members.Add(PortalMember($"{space.Name} {index + 1}{DestinationSuffix(portal)}", portal));
            }
        }

        if (scene.Room is not null || scene.Windows.Find)
            members.Add(PortalMember("the room's windows", scene.Windows.Template));

        Control[] shared =
        [
            Switch("Culling", content.Settings.Culling, (setup, on) =>
                setup.Settings = setup.Settings with { Culling = on }
            ),
            Switch("Depth between portals", initial: true, (setup, on) =>
                setup.Settings = setup.Settings with { DepthBetweenPortals = on }
            ),
        ];
        return [new("Each portal", [], new ControlGroup("Portal", [.. members])), new("All portals", shared)];
    }

    public static Section[] Fades(Scene scene)
    {
        // The entry "all" stands for the faded objects, or for every object if none is faded.
        bool anyFades = scene.Spaces.Any(space => space.Objects.Any(sceneObject => sceneObject?.IsFaded() == true));
        List<GroupMember> members = [];
        foreach (var space in scene.Spaces)
        {
            foreach (var (index, sceneObject) in space.Objects.Index())
            {
                if (sceneObject is not null)
                    members.Add(ObjectMember($"{space.Name} {index + 1}", sceneObject, anyFades));
            }
        }

        var depth = scene.CustomDepth;
        Control[] biases =
        [
            MilliSlider("Constant", depth.BiasMetres, max: 40, "%.1f mm", metres => depth.BiasMetres = metres),
            Slider("Gradient", depth.GradientFactor, 0, 5, "%.2f", factor => depth.GradientFactor = factor),
            MilliSlider("Gradient limit", depth.GradientLimitMetres, max: 200, "%.0f mm", metres =>
                depth.GradientLimitMetres = metres
            ),
        ];
        return
        [
            new("Transparency", [], new ControlGroup("Object", [.. members])),
            new("Biases of custom-depth", biases),
        ];
    }

    public static Section[] Picture(ViewerContent content, IReadOnlyList<int> deviceSampleCounts)
    {
        var settings = content.Settings;
        Control[] drawing =
        [
            MsaaControl(settings.Samples, deviceSampleCounts),
            Choice("Shadows", settings.Shadows, (setup, mode) =>
                setup.Settings = setup.Settings with { Shadows = mode }
            ),
            Choice("Layout", content.Layout, (setup, layout) => setup.Layout = layout),
            Switch("Edge detection", content.Scene.Edges, (_, on) => content.Scene.Edges = on),
        ];
        var show = Choice("Show", ShowChoice.Words, ShowChoice.IndexOf(settings.DebugView, content.ShowsCamera), Show);
        return [new("Drawing", drawing), new("Debug views", [show])];

        static void Show(FrameSetup setup, int index)
        {
            var (view, showsCamera) = ShowChoice.At(index);
            setup.Settings = setup.Settings with { DebugView = view };
            setup.ShowsCamera = showsCamera;
        }
    }

    public static Section[] Grade(ViewerContent content)
    {
        var grade = content.Scene.Grading;
        Control[] method =
        [
            Choice("Place", content.Settings.Grading, (setup, place) =>
                setup.Settings = setup.Settings with { Grading = place }
            ),
            Choice("Tonemap", grade.Tonemap ?? Tonemap.Neutral, (_, tonemap) => grade.Tonemap = tonemap),
            Slider("Exposure", grade.ExposureStops ?? 0, -5, 5, "%+.1f stops", stops => grade.ExposureStops = stops),
        ];
        Control[] color =
        [
            Slider("Temperature", grade.TemperatureKelvin ?? 6500, 2000, 12000, "%.0f K", kelvin =>
                grade.TemperatureKelvin = kelvin
            ),
            Slider("Tint", grade.Tint ?? 0, -1, 1, "%+.2f", tint => grade.Tint = tint),
            Slider("Contrast", grade.Contrast ?? 1, 0.25f, 2, "%.2f", contrast => grade.Contrast = contrast),
            Slider("Saturation", grade.Saturation ?? 1, 0, 2, "%.2f", saturation => grade.Saturation = saturation),
            Slider("Hue", grade.HueDegrees ?? 0, -180, 180, "%+.0f°", degrees => grade.HueDegrees = degrees),
            Slider("LUT strength", grade.LutStrength ?? 1, 0, 1, "%.2f", strength => grade.LutStrength = strength),
            Slider("Vignette", grade.Vignette ?? 0, 0, 1, "%.2f", vignette => grade.Vignette = vignette),
            Slider("Grain", grade.Grain ?? 0, 0, 1, "%.2f", grain => grade.Grain = grain),
        ];
        return [new("Where and how", method), new("Colour", color)];
    }

    private static Control[] SensorControls(RoomDepthCamera camera) =>
        [
            MilliSlider("Noise at 1 m", camera.Sensor.NoiseMetres, max: 20, "%.1f mm", metres =>
                camera.Sensor = camera.Sensor with { NoiseMetres = metres }
            ),
            MilliSlider("Lag", camera.Sensor.LagSeconds, max: 500, "%.0f ms", seconds =>
                camera.Sensor = camera.Sensor with { LagSeconds = seconds }
            ),
        ];

    private static string DestinationSuffix(Portal portal)
    {
        if (portal.To is not null)
            return $", to {portal.To.Name}";
        return portal.Mirror ? ", a mirror" : "";
    }

    private static GroupMember PortalMember(string name, Portal portal)
    {
        // Two controls share Portal.Glass, so the strength is remembered here while the glass is switched off.
        bool hasGlass = portal.Glass > 0;
        float glass = hasGlass ? portal.Glass : DefaultGlass;

        Control[] controls =
        [
            Slider("Strength", portal.Strength, 0, 1, "%.2f", strength => portal.Strength = strength),
            Choice("Bypass", portal.Bypass, (_, bypass) => portal.Bypass = bypass),
            Switch("Glass", hasGlass, (_, on) => SetGlass(on, glass)),
            Slider("Glass strength", glass, 0.01f, 1, "%.2f", strength => SetGlass(hasGlass, strength)),
        ];
        return new GroupMember(name, IsInAll: true, OwnedBy($"portal {name}", controls));

        void SetGlass(bool on, float strength)
        {
            hasGlass = on;
            glass = strength;
            portal.Glass = on ? strength : 0;
        }
    }

    private static GroupMember ObjectMember(string name, SceneObject sceneObject, bool anyFades)
    {
        Control[] controls =
        [
            Choice("Mode", sceneObject.Transparency, (_, mode) => sceneObject.Transparency = mode),
            Slider("Opacity", sceneObject.Opacity, 0, 1, "%.2f", opacity => sceneObject.Opacity = opacity),
        ];
        bool isFaded = sceneObject.IsFaded();
        string shownName = isFaded ? $"{name}, faded" : name;
        return new GroupMember(shownName, IsInAll: isFaded || !anyFades, OwnedBy($"object {name}", controls));
    }

    /// <summary>
    /// The list has the count that was asked for even if the device lacks it, so that the panel shows what is wrong.
    /// </summary>
    private static Control MsaaControl(int asked, IReadOnlyList<int> deviceCounts)
    {
        int[] counts = [.. deviceCounts.Append(asked).Distinct().Order()];
        string words = string.Join('|', counts.Select(count => count == 1 ? "off" : $"{count}x"));
        return Choice("MSAA", words, Array.IndexOf(counts, asked), (setup, index) =>
            setup.Settings = setup.Settings with { Samples = counts[index] }
        );
    }

    private static Control[] OwnedBy(string owner, Control[] controls) =>
        Array.ConvertAll(controls, control => control.OwnedBy(owner));
}
