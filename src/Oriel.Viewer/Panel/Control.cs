using Oriel.Files;

namespace Oriel.Viewer;

/// <summary>The settings of one frame that belong to the renderer or the viewer, and not to the scene.</summary>
internal sealed class FrameSetup
{
    public required RenderSettings Settings { get; set; }

    public PassLayout Layout { get; set; }

    public bool ShowsCamera { get; set; }
}

/// <summary>
/// One setting in the panel. It is a slider if it has a range, a drop-down list if it has choices, and otherwise a
/// checkbox.
/// </summary>
/// <param name="Label">The text beside it.</param>
/// <param name="Initial">The value that the content came with. Null leaves the choice to the renderer.</param>
/// <param name="Set">Applies a value to the scene or to the frame's setup.</param>
internal sealed record Control(string Label, float? Initial, Action<FrameSetup, float?> Set)
{
    /// <summary>
    /// The key of its value in a <see cref="DrawRequest"/>, which stays the same when the scene is reloaded.
    /// </summary>
    public string Key { get; init; } = Label;

    public string[]? Choices { get; init; }

    /// <summary>A slider's limits, and the printf format of its value.</summary>
    public (float Min, float Max, string Format)? Range { get; init; }

    /// <summary>Whether a key belongs to one portal or object.</summary>
    public static bool IsOwnedKey(string key) => key.Contains(':', StringComparison.Ordinal);

    public static Control Switch(string label, bool initial, Action<FrameSetup, bool> set) =>
        new(label, initial ? 1 : 0, (setup, value) => set(setup, value > 0));

    public static Control Slider(string label, float initial, float min, float max, string format, Action<float> set) =>
        AutoSlider(label, initial, min, max, format, value => set(value!.Value));

    /// <summary>A slider whose value may be null, which it shows as "auto".</summary>
    public static Control AutoSlider(
        string label,
        float? initial,
        float min,
        float max,
        string format,
        Action<float?> set
    ) => new(label, initial, (_, value) => set(value)) { Range = (min, max, format) };

    /// <summary>
    /// A slider from 0 that shows metres as millimetres, or seconds as milliseconds. Its maximum is in the shown unit.
    /// </summary>
    public static Control MilliSlider(string label, float initial, float max, string format, Action<float> set) =>
        Slider(label, initial * 1000, 0, max, format, thousandths => set(thousandths / 1000));

    /// <summary>A drop-down list. The words are separated by bars, as in the tool's help.</summary>
    public static Control Choice(string label, string words, int initial, Action<FrameSetup, int> set) =>
        new(label, initial, (setup, value) => set(setup, (int)value!)) { Choices = words.Split('|') };

    /// <summary>A drop-down list of an enum whose values count up from 0.</summary>
    public static Control Choice<T>(string label, T initial, Action<FrameSetup, T> set)
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        int initialIndex = Array.IndexOf(values, initial);
        return Choice(label, Spelling.ChoicesOf<T>(), initialIndex, (setup, index) => set(setup, values[index]));
    }

    /// <summary>A copy with a key of its own, for one portal or object.</summary>
    public Control OwnedBy(string owner) => this with { Key = $"{owner}: {Label}" };
}

/// <summary>
/// One portal or object in a <see cref="ControlGroup"/>. <c>IsInAll</c> says whether the entry "all" sets it.
/// </summary>
internal sealed record GroupMember(string Name, bool IsInAll, Control[] Controls);

/// <summary>
/// Several portals or objects with the same controls. The panel sets either one of them or all together.
/// </summary>
internal sealed record ControlGroup(string Label, GroupMember[] Members);

/// <summary>A heading in the panel, and the controls under it.</summary>
internal sealed record Section(string Title, Control[] Controls, ControlGroup? Group = null)
{
    /// <summary>The section's own controls, and then those of each member of its group.</summary>
    public IEnumerable<Control[]> ControlArrays =>
        [Controls, .. Group?.Members.Select(member => member.Controls) ?? []];
}
