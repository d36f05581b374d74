using ImGuiNET;

namespace Oriel.Viewer;

/// <summary>
/// Small pieces that the panel and the overlays share. Text from files never reaches ImGui as a format or an id.
/// </summary>
internal static class Widgets
{
    public const ImGuiWindowFlags Fixed =
        ImGuiWindowFlags.NoTitleBar
        | ImGuiWindowFlags.NoResize
        | ImGuiWindowFlags.NoMove
        | ImGuiWindowFlags.NoCollapse
        | ImGuiWindowFlags.NoSavedSettings;

    public static void Text(string text, Vector4? color = null, float wrapPixels = -1)
    {
        if (color is { } tint)
            ImGui.PushStyleColor(ImGuiCol.Text, tint);
        ImGui.PushTextWrapPos(wrapPixels);
        ImGui.TextUnformatted(text);
        ImGui.PopTextWrapPos();
        if (color is not null)
            ImGui.PopStyleColor();
    }

    public static string Plain(string name) => name.Replace("##", "# #", StringComparison.Ordinal);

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
        ImGui.SameLine(8.5f * ImGui.GetFontSize());
        ImGui.SetNextItemWidth(-1);
    }

    /// <summary>Buttons of one width that fill a row. Returns the one that was pressed.</summary>
    public static int? Buttons(ReadOnlySpan<string> names, int lit = -1)
    {
        float gap = MathF.Round(ImGui.GetFontSize() / 8);
        float width = MathF.Floor((ImGui.GetContentRegionAvail().X - gap * (names.Length - 1)) / names.Length);
        int? pressed = null;
        ImGui.PushStyleVar(ImGuiStyleVar.FramePadding, ImGui.GetStyle().FramePadding with { X = 0 });
        for (int i = 0; i < names.Length; i++)
        {
            if (i > 0)
                ImGui.SameLine(0, gap);
            if (i == lit)
                ImGui.PushStyleColor(ImGuiCol.Button, Theme.Selected);
            if (i == lit)
                ImGui.PushStyleColor(ImGuiCol.ButtonHovered, Theme.Selected);
            if (ImGui.Button(names[i], new Vector2(width, 0)))
                pressed = i;
            if (i == lit)
                ImGui.PopStyleColor(2);
        }

        ImGui.PopStyleVar();
        return pressed;
    }

    /// <summary>A drop-down list. Returns the entry that was picked.</summary>
    public static int? List(string shown, IReadOnlyList<string> names, int current)
    {
        int? picked = null;
        if (!ImGui.BeginCombo("##list", Plain(shown), ImGuiComboFlags.HeightLarge))
            return null;
        for (int i = 0; i < names.Count; i++)
        {
            if (ImGui.Selectable($"{Plain(names[i])}##{i}", i == current))
                picked = i;
        }

        ImGui.EndCombo();
        return picked;
    }
}
