using ImGuiNET;
using SDL;
using static SDL.SDL3;

namespace Oriel.Viewer;

/// <summary>Joins Dear ImGui to the window: its input, its font, and its triangles.</summary>
internal sealed unsafe class Gui : IDisposable
{
    private const ulong EchoNs = 30_000_000;

    private static readonly Dictionary<SDL_Scancode, ImGuiKey> Keys = new()
    {
        [SDL_Scancode.SDL_SCANCODE_LEFT] = ImGuiKey.LeftArrow,
        [SDL_Scancode.SDL_SCANCODE_RIGHT] = ImGuiKey.RightArrow,
        [SDL_Scancode.SDL_SCANCODE_HOME] = ImGuiKey.Home,
        [SDL_Scancode.SDL_SCANCODE_END] = ImGuiKey.End,
        [SDL_Scancode.SDL_SCANCODE_DELETE] = ImGuiKey.Delete,
        [SDL_Scancode.SDL_SCANCODE_BACKSPACE] = ImGuiKey.Backspace,
        [SDL_Scancode.SDL_SCANCODE_RETURN] = ImGuiKey.Enter,
        [SDL_Scancode.SDL_SCANCODE_KP_ENTER] = ImGuiKey.KeypadEnter,
        [SDL_Scancode.SDL_SCANCODE_ESCAPE] = ImGuiKey.Escape,
    };

    private readonly SdlWindow _window;
    private readonly nint _context;
    private SDL_FColor[] _colors = [];
    private SDL_Texture* _font;
    private ulong _releasedAtNs;

    public Gui(SdlWindow window)
    {
        try
        {
            _window = window;
            _context = ImGui.CreateContext();
        }
        catch (DllNotFoundException)
        {
            throw new DisplayNotFoundException("Dear ImGui cannot be loaded on this system");
        }

        ImGui.GetIO().NativePtr->IniFilename = null;
    }

    /// <summary>What the theme's lengths have been multiplied by.</summary>
    public float Scale { get; private set; }

    public void Take(in SDL_Event happened)
    {
        var io = ImGui.GetIO();
        switch (happened.Type)
        {
            case SDL_EventType.SDL_EVENT_MOUSE_MOTION:
                io.AddMousePosEvent(
                    happened.motion.x * _window.PixelsPerPoint,
                    happened.motion.y * _window.PixelsPerPoint
                );
                break;
            case SDL_EventType.SDL_EVENT_MOUSE_BUTTON_DOWN
            or SDL_EventType.SDL_EVENT_MOUSE_BUTTON_UP when happened.button.button is >= 1 and <= 3:
                // On X11, SDL reports a tap that takes no time twice. No finger clicks again that soon.
                if (happened.button.down && happened.button.timestamp - _releasedAtNs < EchoNs)
                    break;
                if (!happened.button.down)
                    _releasedAtNs = happened.button.timestamp;
                io.AddMouseButtonEvent(
                    happened.button.button switch
                    {
                        1 => 0,
                        3 => 1,
                        _ => 2,
                    },
                    happened.button.down
                );
                break;
            case SDL_EventType.SDL_EVENT_MOUSE_WHEEL:
                io.AddMouseWheelEvent(happened.wheel.x, happened.wheel.y);
                break;
            case SDL_EventType.SDL_EVENT_TEXT_INPUT:
                io.AddInputCharactersUTF8(happened.text.GetText());
                break;
            case SDL_EventType.SDL_EVENT_KEY_DOWN or SDL_EventType.SDL_EVENT_KEY_UP:
                io.AddKeyEvent(ImGuiKey.ImGuiMod_Ctrl, (happened.key.mod & SDL_Keymod.SDL_KMOD_CTRL) != 0);
                if (Keys.TryGetValue(happened.key.scancode, out var key))
                    io.AddKeyEvent(key, happened.key.down);
                break;
        }
    }

    public void Begin(float seconds)
    {
        if (Scale != _window.Scale)
            Dress(Scale = _window.Scale);
        var io = ImGui.GetIO();
        io.DisplaySize = new Vector2(_window.Pixels.Width, _window.Pixels.Height);
        io.DeltaTime = MathF.Max(seconds, 1e-4f);
        ImGui.NewFrame();
        _window.TakeText(io.WantTextInput);
    }

    public void Draw()
    {
        ImGui.Render();
        var lists = ImGui.GetDrawData();
        for (int i = 0; i < lists.CmdListsCount; i++)
        {
            Draw(lists.CmdListsRange[i]);
        }
        SDL_SetRenderClipRect(_window.Renderer, null);
    }

    public void Dispose() => ImGui.DestroyContext(_context);

    private void Dress(float scale)
    {
        Theme.Apply(scale);
        var fonts = ImGui.GetIO().Fonts;
        fonts.GetTexDataAsRGBA32(out nint pixels, out int width, out int height);
        if (_font is not null)
            SDL_DestroyTexture(_font);
        _font = SDL_CreateTexture(
            _window.Renderer,
            SDL_PixelFormat.SDL_PIXELFORMAT_ABGR8888,
            SDL_TextureAccess.SDL_TEXTUREACCESS_STATIC,
            width,
            height
        );
        SDL_UpdateTexture(_font, null, pixels, 4 * width);
        SDL_SetTextureBlendMode(_font, SDL_BlendMode.SDL_BLENDMODE_BLEND);
        SDL_SetTextureScaleMode(_font, SDL_ScaleMode.SDL_SCALEMODE_NEAREST);
    }

    private void Draw(ImDrawListPtr list)
    {
        var vertices = list.VtxBuffer.Data;
        int count = list.VtxBuffer.Size;
        var first = (ImDrawVert*)vertices;
        if (_colors.Length < count)
            _colors = new SDL_FColor[2 * count];
        for (int i = 0; i < count; i++)
        {
            uint color = first[i].col;
            _colors[i] = new SDL_FColor
            {
                r = (byte)color / 255f,
                g = (byte)(color >> 8) / 255f,
                b = (byte)(color >> 16) / 255f,
                a = (color >> 24) / 255f,
            };
        }

        for (int i = 0; i < list.CmdBuffer.Size; i++)
        {
            var command = list.CmdBuffer[i];
            int stride = sizeof(ImDrawVert);
            var clip = new SDL_Rect
            {
                x = (int)command.ClipRect.X,
                y = (int)command.ClipRect.Y,
                w = (int)(command.ClipRect.Z - command.ClipRect.X),
                h = (int)(command.ClipRect.W - command.ClipRect.Y),
            };
            if (clip.w <= 0 || clip.h <= 0)
                continue;
            SDL_SetRenderClipRect(_window.Renderer, &clip);
            nint indices = list.IdxBuffer.Data + (nint)command.IdxOffset * sizeof(ushort);
            fixed (SDL_FColor* colors = _colors)
            {
                SDL_RenderGeometryRaw(
                    _window.Renderer,
                    _font,
                    &first->pos.X,
                    stride,
                    colors,
                    sizeof(SDL_FColor),
                    &first->uv.X,
                    stride,
                    count,
                    indices,
                    (int)command.ElemCount,
                    sizeof(ushort)
                );
            }
        }
    }
}
