using ImGuiNET;

namespace Oriel.Viewer;

/// <summary>
/// The Dear ImGui widgets that the panel and the overlays share. Text from files never reaches ImGui as a format string
/// or an id.
/// </summary>
internal static class Widgets
{
    /// <summary>The flags of a window that has no title, and that the user cannot move or resize.</summary>
    public const ImGuiWindowFlags Fixed =
        ImGuiWindowFlags.NoTitleBar
        | ImGuiWindowFlags.NoResize
        | ImGuiWindowFlags.NoMove
        | ImGuiWindowFlags.NoCollapse
        | ImGuiWindowFlags.NoSavedSettings;

    // ImGui's special values for the position at which text wraps.
    public const float NoWrap = -1;
    public const float WrapAtEdge = 0;

    // In multiples of the font size.
    private const float LabelWidthEms = 8.5f;
    private const float ButtonGapEms = 0.125f;

    public static void Text(string text, Vector4? color = null, float wrapPixels = NoWrap)
    {
        if (color is { } tint)
            ImGui.PushStyleColor(ImGuiCol.Text, tint);
        ImGui.PushTextWrapPos(wrapPixels);
        ImGui.TextUnformatted(text);
        ImGui.PopTextWrapPos();
        if (color is not null)
            ImGui.PopStyleColor();
    }

    public static void Heading(string title)
    {
        ImGui.Spacing();
        Text(title, Theme.Accent);
        ImGui.Separator();
    }

    /// <summary>Puts a label in the left column, and makes the next widget fill the right.</summary>
    public static void Label(string text, Vector4? color = null)
    {
        ImGui.AlignTextToFramePadding();
        Text(text, color);
        ImGui.SameLine(LabelWidthEms * ImGui.GetFontSize());
        ImGui.SetNextItemWidth(-1);
    }

    /// <summary>A button that fills a row. Returns whether it was pressed.</summary>
    public static bool Button(string name, bool isSelected = false) => Buttons([name], isSelected ? 0 : -1) is not null;

    /// <summary>
    /// Buttons of equal width that fill a row, one of which may be highlighted. Returns the one that was pressed.
    /// </summary>
    public static int? Buttons(ReadOnlySpan<string> names, int selected = -1)
    {
        float gap = MathF.Round(ButtonGapEms * ImGui.GetFontSize());
        float width = MathF.Floor((ImGui.GetContentRegionAvail().X - gap * (names.Length - 1)) / names.Length);

        int? pressed = null;
        ImGui.PushStyleVar(ImGuiStyleVar.FramePadding, ImGui.GetStyle().FramePadding with { X = 0 });
        for (int i = 0; i < names.Length; i++)
        {
            if (i > 0)
                ImGui.SameLine(0, gap);
            if (i == selected)
            {
                ImGui.PushStyleColor(ImGuiCol.Button, Theme.Selected);
                ImGui.PushStyleColor(ImGuiCol.ButtonHovered, Theme.Selected);
            }

            if (ImGui.Button(names[i], new Vector2(width, 0)))
                pressed = i;
            if (i == selected)
                ImGui.PopStyleColor(2);
        }

        ImGui.PopStyleVar();
        return pressed;
    }

    /// <summary>A checkbox with its label to the right. Returns its new state if it was clicked.</summary>
    public static bool? Checkbox(string label, bool isOn, Vector4? color)
    {
        bool isClicked = ImGui.Checkbox("##switch", ref isOn);

        // The label is drawn directly, so that the checkbox stays the last item, which a right click is tested against.
        var style = ImGui.GetStyle();
        var position = new Vector2(ImGui.GetItemRectMax().X, ImGui.GetItemRectMin().Y) + style.FramePadding;
        ImGui
            .GetWindowDrawList()
            .AddText(position, ImGui.GetColorU32(color ?? style.Colors[(int)ImGuiCol.Text]), label);
        return isClicked ? isOn : null;
    }

    /// <summary>A slider. Returns its new value if it was changed.</summary>
    public static float? Slider(float value, float min, float max, string format)
    {
        bool isChanged = ImGui.SliderFloat("##slider", ref value, min, max, format, ImGuiSliderFlags.AlwaysClamp);
        return isChanged ? value : null;
    }

    /// <summary>A drop-down list. Returns the entry that was picked, if one was.</summary>
    public static int? DropDown(string shown, IReadOnlyList<string> names, int current)
    {
        if (!ImGui.BeginCombo("##list", Escape(shown), ImGuiComboFlags.HeightLarge))
            return null;

        int? picked = null;
        for (int i = 0; i < names.Count; i++)
        {
            if (ImGui.Selectable($"{Escape(names[i])}##{i}", i == current))
                picked = i;
        }

        ImGui.EndCombo();
        return picked;
    }

    /// <summary>Breaks up each "##", which ImGui would take as the start of an id.</summary>
    private static string Escape(string name) => name.Replace("##", "# #", StringComparison.Ordinal);
}
