using System.Collections.Immutable;
using ImGuiNET;
using static SDL.SDL_Scancode;

namespace Oriel.Viewer;

/// <summary>
/// The menus, and the panel at the window's right. A control that the user has set is marked, and a right click gives
/// it back to the scene.
/// </summary>
internal sealed class SettingsPanel(ViewerState state, SceneLoop loop)
{
    private static readonly string[] Environments = ["none", "simulated"];

    private readonly Dictionary<string, int> _members = [];
    private string? _sceneName;
    private int _page;

    private ImmutableDictionary<string, float> Chosen
    {
        get => state.EditsRight ? state.Request.Right : state.Request.Left;
        set =>
            state.Request = state.EditsRight
                ? state.Request with
                {
                    Right = value,
                }
                : state.Request with
                {
                    Left = value,
                };
    }

    /// <summary>Returns the area that is left for the picture.</summary>
    public RectangleF Draw(Report report)
    {
        // What was set for one scene's portals and objects says nothing about another's.
        if (report.Name != _sceneName)
        {
            state.Request = state.Request with
            {
                Left = ControlList.General(state.Request.Left),
                Right = ControlList.General(state.Request.Right),
            };
        }
        _sceneName = report.Name;

        var window = ImGui.GetIO().DisplaySize;
        if (!state.ShowsPanel)
            return new RectangleF(0, 0, window.X, window.Y);
        float top = DrawMenus(report);
        float width = MathF.Floor(MathF.Min(21 * ImGui.GetFontSize(), window.X / 2));
        ImGui.SetNextWindowPos(new Vector2(window.X - width, top));
        ImGui.SetNextWindowSize(new Vector2(width, window.Y - top));
        ImGui.Begin("panel", Widgets.Fixed);
        _page = Widgets.Buttons(ControlList.PageNames, _page) ?? _page;
        if (
            state.Request.IsSplit
            && Widgets.Buttons(["Set the left side", "Set the right side"], state.EditsRight ? 1 : 0) is { } side
        )
        {
            state.EditsRight = side == 1;
        }
        if (_page == 0)
            DrawEnvironment(report);
        foreach (var section in report.Controls.Pages[_page])
        {
            DrawSection(section);
        }
        if (_page == 1)
            DrawPlacing(report);
        if (!Chosen.IsEmpty)
        {
            Widgets.Heading("Changes");
            Widgets.Text("Yellow differs from the scene. A right click on one undoes it.", Theme.Faint, 0);
            if (Widgets.Buttons(["Undo all"]) is not null)
                Chosen = [];
        }

        state.Request = state.Request with
        {
            IsSliding =
                ImGui.IsAnyItemActive() && ImGui.IsWindowFocused() && ImGui.IsMouseDragging(ImGuiMouseButton.Left),
        };
        ImGui.End();
        return new RectangleF(0, top, window.X - width, MathF.Max(window.Y - top, 1));
    }

    private float DrawMenus(Report report)
    {
        ImGui.BeginMainMenuBar();
        foreach (var menu in state.Shortcuts.GroupBy(shortcut => shortcut.Menu))
        {
            if (!ImGui.BeginMenu(menu.Key))
                continue;
            foreach (
                var shortcut in menu.Where(shortcut =>
                    ImGui.MenuItem(shortcut.Name, shortcut.KeyName, shortcut.IsOn?.Invoke() == true)
                )
            )
            {
                shortcut.Run();
            }
            ImGui.EndMenu();
        }

        if (ImGui.BeginMenu("Examples", loop.Examples.Length > 0))
        {
            foreach (string name in loop.Examples.Where(name => ImGui.MenuItem(name, "", name == report.Name)))
            {
                loop.Change(stage => stage.OpenScene(name));
            }
            ImGui.EndMenu();
        }

        Widgets.Text($"   {report.Name}, in {report.Space}.   F1 for help", Theme.Faint);
        float height = ImGui.GetWindowHeight();
        ImGui.EndMainMenuBar();
        return height;
    }

    private void DrawEnvironment(Report report)
    {
        Widgets.Heading("The real world");
        Widgets.Label("Environment");
        if (
            Widgets.List(report.EnvironmentName, Environments, Array.IndexOf(Environments, report.EnvironmentName)) is
            { } picked
        )
        {
            loop.Change(stage => stage.OpenEnvironment(Environments[picked]));
        }
        if (Widgets.Buttons(["Step back", state.Request.IsPlaying ? "Pause" : "Play", "Step on"]) is { } button)
        {
            state[
                button switch
                {
                    0 => SDL_SCANCODE_COMMA,
                    1 => SDL_SCANCODE_SPACE,
                    _ => SDL_SCANCODE_PERIOD,
                }
            ]
                .Run();
        }
        if (report.Frame.Count < 2)
            return;

        int frame = report.Frame.Index;
        Widgets.Label("Frame");
        if (!ImGui.SliderInt("##frame", ref frame, 0, report.Frame.Count - 1, "%d", ImGuiSliderFlags.AlwaysClamp))
            return;
        state.Request = state.Request with { IsPlaying = false };
        loop.Change(stage => stage.Playback.Seek(frame));
    }

    private void DrawPlacing(Report report)
    {
        Widgets.Heading("A new portal");
        if (Widgets.Buttons(["Place one by two corners"], state.IsPlacing ? 0 : -1) is not null)
            state[SDL_SCANCODE_P].Run();
        if (report.PortalJson is not { } json)
            return;
        Widgets.Text(json, Theme.Faint, 0);
        if (Widgets.Buttons(["Copy it again"]) is not null)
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
        if (section.Group is not var (label, members))
            return;
        if (members.Length == 0)
        {
            Widgets.Text("The scene has none.", Theme.Faint);
            return;
        }

        int member = Math.Min(_members.GetValueOrDefault(label), members.Length);
        string[] names =
        [
            members.All(each => each.IsUsual) ? "all" : "all that are faded",
            .. members.Select(each => each.Name),
        ];
        ImGui.PushID(label);
        Widgets.Label(label);
        _members[label] = Widgets.List(names[member], names, member) ?? member;
        var owners = member == 0 ? Array.FindAll(members, each => each.IsUsual) : [members[member - 1]];
        for (int i = 0; i < owners[0].Controls.Length; i++)
        {
            DrawControl(Array.ConvertAll(owners, owner => owner.Controls[i]));
        }
        ImGui.PopID();
    }

    /// <summary>Shows the first, and sets all.</summary>
    private void DrawControl(Control[] controls)
    {
        var control = controls[0];
        bool isSet = Chosen.TryGetValue(control.Key, out float chosen);
        ImGui.PushID(control.Label);
        float? picked = Edit(control, isSet ? chosen : control.Given, isSet ? Theme.Changed : null);
        if (picked is not null || ImGui.IsItemClicked(ImGuiMouseButton.Right))
        {
            Chosen = controls.Aggregate(Chosen, (all, each) =>
                picked is { } value && value != each.Given ? all.SetItem(each.Key, value) : all.Remove(each.Key)
            );
        }
        ImGui.PopID();
    }

    private static float? Edit(Control control, float? shown, Vector4? color)
    {
        if (control is { Choices: null, Range: null })
        {
            bool isOn = shown > 0;
            bool isFlipped = ImGui.Checkbox("##switch", ref isOn);
            ImGui
                .GetWindowDrawList()
                .AddText(
                    new Vector2(ImGui.GetItemRectMax().X, ImGui.GetItemRectMin().Y) + ImGui.GetStyle().FramePadding,
                    ImGui.GetColorU32(color ?? ImGui.GetStyle().Colors[(int)ImGuiCol.Text]),
                    control.Label
                );
            return isFlipped ? (isOn ? 1 : 0) : null;
        }

        Widgets.Label(control.Label, color);
        if (control.Choices is { } choices)
            return Widgets.List(shown is { } index ? choices[(int)index] : "auto", choices, (int)(shown ?? -1));
        var (min, max, format) = control.Range!.Value;
        float value = shown ?? 0;
        return ImGui.SliderFloat(
            "##slider",
            ref value,
            min,
            max,
            shown is null ? "auto" : format,
            ImGuiSliderFlags.AlwaysClamp
        )
            ? value
            : null;
    }
}
