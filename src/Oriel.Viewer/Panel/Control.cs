namespace Oriel.Viewer;

/// <summary>The settings of one frame that are not the scene's own.</summary>
internal sealed class Setup
{
    public required RenderSettings Settings { get; set; }

    public PassLayout Layout { get; set; }

    public bool ShowsCamera { get; set; }
}

/// <summary>
/// One thing that the panel can set: a slider, a choice, or with neither a switch. Its value is a number, and
/// <paramref name="Given"/> is the one that the content came with; null leaves it to the renderer.
/// </summary>
internal sealed record Control(string Label, float? Given, Action<Setup, float?> Set)
{
    /// <summary>Stays the same when the scene is read again.</summary>
    public string Key { get; init; } = Label;

    public string[]? Choices { get; init; }

    public (float Least, float Most, string Format)? Range { get; init; }

    public static Control Switch(string label, bool given, Action<Setup, bool> set) =>
        new(label, given ? 1 : 0, (setup, value) => set(setup, value > 0));

    public static Control Slider(string label, float? given, float min, float max, string format, Action<float?> set) =>
        new(label, given, (_, value) => set(value)) { Range = (min, max, format) };

    /// <summary>The words are parted by bars, as in the tool's help.</summary>
    public static Control Choice(string label, string words, int given, Action<Setup, int> set) =>
        new(label, given, (setup, value) => set(setup, (int)value!)) { Choices = words.Split('|') };
}

/// <summary>
/// Several things with the same controls, such as the portals. The first entry stands for all that it usually makes
/// sense to set together.
/// </summary>
internal sealed record ControlGroup(string Label, (string Name, bool IsUsual, Control[] Controls)[] Members);

/// <summary>A heading, and what stands under it.</summary>
internal sealed record Section(string Title, Control[] Controls, ControlGroup? Group = null);
