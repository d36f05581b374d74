using System.Collections.Immutable;
using ImGuiNET;

namespace Oriel.Viewer;

/// <summary>
/// Draws the menus, and the panel at the window's right. A control that the user has set is highlighted, and a right
/// click resets it to the scene's value.
/// </summary>
internal sealed class SettingsPanel(ViewerState state, SceneLoop loop)
{
    // In multiples of the font size.
    private const float WidthEms = 21;

    private static readonly string[] Environments = ["none", "simulated"];

    // For each group, the selected entry of its list. 0 is "all", and the members follow.
    private readonly Dictionary<string, int> _selectedEntries = [];
    private string? _sceneName;
    private int _page;

    /// <summary>The values that the user has set, for the side of a split that is being edited.</summary>
    private ImmutableDictionary<string, float> Chosen
    {
        get => state.EditsRight ? state.Request.Right : state.Request.Left;
        set
        {
            if (state.EditsRight)
            {
                state.Request = state.Request with { Right = value };
            }
            else
            {
                state.Request = state.Request with { Left = value };
            }
        }
    }

    /// <summary>Draws the menus and the panel, and returns the area that is left for the picture.</summary>
    public RectangleF Draw(SceneStatus status)
    {
        if (status.Name != _sceneName)
        {
            // The values for one scene's portals and objects do not apply to another's.
            var left = ControlList.WithoutOwned(state.Request.Left);
            var right = ControlList.WithoutOwned(state.Request.Right);
            state.Request = state.Request with { Left = left, Right = right };
            _sceneName = status.Name;
        }

        var window = ImGui.GetIO().DisplaySize;
        if (!state.ShowsPanel)
            return new RectangleF(0, 0, window.X, window.Y);

        float top = DrawMenus(status);
        float width = MathF.Floor(MathF.Min(WidthEms * ImGui.GetFontSize(), window.X / 2));
        ImGui.SetNextWindowPos(new Vector2(window.X - width, top));
        ImGui.SetNextWindowSize(new Vector2(width, window.Y - top));
        ImGui.Begin("panel", Widgets.Fixed);
        DrawTabs();
        DrawPage(status);
        DrawUndo();

        bool isSliding =
            ImGui.IsAnyItemActive() && ImGui.IsWindowFocused() && ImGui.IsMouseDragging(ImGuiMouseButton.Left);
        state.Request = state.Request with { IsSliding = isSliding };
        ImGui.End();
        return new RectangleF(0, top, window.X - width, MathF.Max(window.Y - top, 1));
    }

    /// <summary>Draws a control's widget, and returns the new value if the user has changed it.</summary>
    private static float? Edit(Control control, float? value, Vector4? color)
    {
        if (control.Choices is { } choices)
        {
            Widgets.Label(control.Label, color);
            int index = (int)(value ?? -1);
            return Widgets.DropDown(value is null ? "auto" : choices[index], choices, index);
        }

        if (control.Range is (float min, float max, string format))
        {
            Widgets.Label(control.Label, color);
            return Widgets.Slider(value ?? 0, min, max, value is null ? "auto" : format);
        }

        if (Widgets.Checkbox(control.Label, value > 0, color) is not { } isOn)
            return null;
        return isOn ? 1 : 0;
    }

    /// <summary>Draws the menu bar, and returns its height.</summary>
    private float DrawMenus(SceneStatus status)
    {
        ImGui.BeginMainMenuBar();
        foreach (var menu in state.Shortcuts.GroupBy(shortcut => shortcut.Menu))
        {
            if (!ImGui.BeginMenu(menu.Key))
                continue;

            foreach (var shortcut in menu)
            {
                if (ImGui.MenuItem(shortcut.Name, shortcut.KeyName, selected: shortcut.IsOn?.Invoke() == true))
                    shortcut.Run();
            }

            ImGui.EndMenu();
        }

        if (ImGui.BeginMenu("Examples", enabled: loop.Examples.Length > 0))
        {
            foreach (string name in loop.Examples)
            {
                if (ImGui.MenuItem(name, "", selected: name == status.Name))
                    loop.Change(host => host.OpenScene(name));
            }

            ImGui.EndMenu();
        }

        Widgets.Text($"   {status.Name}, in {status.Space}.   F1 for help", Theme.Faint);
        float height = ImGui.GetWindowHeight();
        ImGui.EndMainMenuBar();
        return height;
    }

    private void DrawTabs()
    {
        _page = Widgets.Buttons(ControlList.PageNames, selected: _page) ?? _page;
        if (!state.Request.IsSplit)
            return;

        if (Widgets.Buttons(["Set the left side", "Set the right side"], state.EditsRight ? 1 : 0) is { } side)
            state.EditsRight = side == 1;
    }

    private void DrawPage(SceneStatus status)
    {
        if (_page == ControlList.WorldPage)
        {
            DrawEnvironment(status);
            DrawPlayback(status);
        }

        foreach (var section in status.Controls.Pages[_page])
        {
            DrawSection(section);
        }

        if (_page == ControlList.PortalsPage)
            DrawPlacing(status);
    }

    private void DrawUndo()
    {
        if (Chosen.IsEmpty)
            return;

        Widgets.Heading("Changes");
        Widgets.Text("Yellow differs from the scene. A right click on one undoes it.", Theme.Faint, Widgets.WrapAtEdge);
        if (Widgets.Button("Undo all"))
            Chosen = [];
    }

    private void DrawEnvironment(SceneStatus status)
    {
        Widgets.Heading("The real world");
        Widgets.Label("Environment");
        int current = Array.IndexOf(Environments, status.EnvironmentName);
        if (Widgets.DropDown(status.EnvironmentName, Environments, current) is { } picked)
            loop.Change(host => host.OpenEnvironment(Environments[picked]));
    }

    private void DrawPlayback(SceneStatus status)
    {
        switch (Widgets.Buttons(["Step back", state.Request.IsPlaying ? "Pause" : "Play", "Step on"]))
        {
            case 0:
                state.StepBack();
                break;
            case 1:
                state.TogglePlaying();
                break;
            case 2:
                state.StepOn();
                break;
        }

        if (status.Frame.Count < 2)
            return;

        int frame = status.Frame.Index;
        Widgets.Label("Frame");
        if (ImGui.SliderInt("##frame", ref frame, 0, status.Frame.Count - 1, "%d", ImGuiSliderFlags.AlwaysClamp))
        {
            state.Request = state.Request with { IsPlaying = false };
            loop.Change(host => host.Playback.Seek(frame));
        }
    }

    private void DrawPlacing(SceneStatus status)
    {
        Widgets.Heading("A new portal");
        if (Widgets.Button("Place one by two corners", isSelected: state.IsPlacing))
            state.TogglePlacing();
        if (status.PortalJson is not { } json)
            return;

        Widgets.Text(json, Theme.Faint, Widgets.WrapAtEdge);
        if (Widgets.Button("Copy it again"))
            SDL.SDL3.SDL_SetClipboardText(json);
    }

    private void DrawSection(Section section)
    {
        if (section.Controls.Length == 0 && section.Group is null)
            return;

        Widgets.Heading(section.Title);
        foreach (var control in section.Controls)
        {
            DrawControl([control]);
        }

        if (section.Group is not null)
            DrawGroup(section.Group);
    }

    /// <summary>Draws the list of a group's members, and the controls of the selected ones.</summary>
    private void DrawGroup(ControlGroup group)
    {
        var (label, members) = group;
        if (members.Length == 0)
        {
            Widgets.Text("The scene has none.", Theme.Faint);
            return;
        }

        var all = Array.FindAll(members, member => member.IsInAll);
        string allName = all.Length == members.Length ? "all" : "all that are faded";
        string[] names = [allName, .. members.Select(member => member.Name)];
        int entry = Math.Min(_selectedEntries.GetValueOrDefault(label), members.Length);

        ImGui.PushID(label);
        Widgets.Label(label);
        _selectedEntries[label] = Widgets.DropDown(names[entry], names, entry) ?? entry;

        var selected = entry == 0 ? all : [members[entry - 1]];
        for (int i = 0; i < selected[0].Controls.Length; i++)
        {
            DrawControl(Array.ConvertAll(selected, member => member.Controls[i]));
        }

        ImGui.PopID();
    }

    /// <summary>Draws one widget that shows the first control's value, and sets them all.</summary>
    private void DrawControl(Control[] controls)
    {
        var first = controls[0];
        bool isSet = Chosen.TryGetValue(first.Key, out float chosen);

        ImGui.PushID(first.Label);
        float? picked = Edit(first, isSet ? chosen : first.Initial, isSet ? Theme.Changed : null);
        if (picked is not null || ImGui.IsItemClicked(ImGuiMouseButton.Right))
        {
            foreach (var control in controls)
            {
                bool isReset = picked is null || picked == control.Initial;
                Chosen = isReset ? Chosen.Remove(control.Key) : Chosen.SetItem(control.Key, picked!.Value);
            }
        }

        ImGui.PopID();
    }
}
