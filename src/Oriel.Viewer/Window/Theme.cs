using ImGuiNET;

namespace Oriel.Viewer;

/// <summary>
/// The panel's colours, spacing and font. Its shapes are square, because SDL's software renderer draws those cleanly
/// and fast.
/// </summary>
internal static unsafe class Theme
{
    public static readonly Vector4 Accent = Color(0x5FC4B8);
    public static readonly Vector4 Changed = Color(0xF2C14E);
    public static readonly Vector4 Error = Color(0xFF8F85);
    public static readonly Vector4 Faint = Color(0x8E96A3);
    public static readonly Vector4 Selected = Color(0x2F6F6A);

    private const float FontPixels = 16;

    private static readonly string[] Fonts =
    [
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.Fonts), "segoeui.ttf"),
        "/System/Library/Fonts/Supplemental/Arial.ttf",
        "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
        "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
        "/usr/share/fonts/TTF/DejaVuSans.ttf",
    ];

    public static void Apply(float scale)
    {
        LoadFont(MathF.Round(FontPixels * scale));
        var style = ImGui.GetStyle();
        Vector2 Scaled(float x, float y) => Vector2.Round(new Vector2(x, y) * scale);
        style.WindowPadding = Scaled(12, 10);
        style.FramePadding = Scaled(8, 4);
        style.ItemSpacing = Scaled(6, 6);
        style.CellPadding = Scaled(6, 1);
        style.ScrollbarSize = 10 * scale;
        style.GrabMinSize = 8 * scale;

        style.ScrollbarRounding = 0;
        style.WindowBorderSize = 0;
        style.WindowMinSize = Vector2.One;
        style.AntiAliasedLines = false;
        style.AntiAliasedFill = false;

        Set(Color(0xE6E9EE), ImGuiCol.Text);
        Set(Faint, ImGuiCol.TextDisabled);
        Set(Color(0x1E2127), ImGuiCol.WindowBg, ImGuiCol.ScrollbarBg);
        Set(Color(0x16181D), ImGuiCol.MenuBarBg, ImGuiCol.PopupBg);

        var idle = Color(0x2E333C);
        Set(idle, ImGuiCol.FrameBg, ImGuiCol.Button, ImGuiCol.Separator, ImGuiCol.Border, ImGuiCol.TableHeaderBg);

        var hovered = Color(0x3C434F);
        Set(hovered, ImGuiCol.FrameBgHovered, ImGuiCol.ButtonHovered, ImGuiCol.HeaderHovered);
        Set(hovered, ImGuiCol.FrameBgActive, ImGuiCol.ScrollbarGrab);

        Set(Selected, ImGuiCol.ButtonActive, ImGuiCol.Header, ImGuiCol.HeaderActive);
        Set(Selected, ImGuiCol.SliderGrab, ImGuiCol.TextSelectedBg);
        Set(Accent, ImGuiCol.CheckMark, ImGuiCol.SliderGrabActive, ImGuiCol.PlotHistogram);
    }

    private static void Set(Vector4 color, params ReadOnlySpan<ImGuiCol> parts)
    {
        foreach (var part in parts)
        {
            ImGui.GetStyle().Colors[(int)part] = color;
        }
    }

    /// <summary>
    /// Loads the first system font that exists, or else ImGui's built-in one. Glyphs sit on whole pixels, so that they
    /// need no filtering.
    /// </summary>
    private static void LoadFont(float pixels)
    {
        var fonts = ImGui.GetIO().Fonts;
        var config = new ImFontConfigPtr(ImGuiNative.ImFontConfig_ImFontConfig());
        config.SizePixels = pixels;
        config.OversampleH = 1;
        config.OversampleV = 1;
        config.PixelSnapH = true;

        fonts.Clear();
        if (Array.Find(Fonts, font => Path.IsPathRooted(font) && File.Exists(font)) is { } path)
        {
            fonts.AddFontFromFileTTF(path, pixels, config, fonts.GetGlyphRangesCyrillic());
        }
        else
        {
            fonts.AddFontDefault(config);
        }

        config.Destroy();
    }

    private static Vector4 Color(uint rgb) => new Vector4(rgb >> 16, (byte)(rgb >> 8), (byte)rgb, 255) / 255;
}
