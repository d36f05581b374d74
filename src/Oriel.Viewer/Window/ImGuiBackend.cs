using ImGuiNET;
using SDL;
using static SDL.SDL3;

namespace Oriel.Viewer;

/// <summary>
/// The Dear ImGui backend for SDL. It passes on the window's input, uploads the font, and draws the triangles with
/// SDL's 2D renderer.
/// </summary>
internal sealed unsafe class ImGuiBackend : IDisposable
{
    // On X11, SDL reports a tap that takes no time twice. No finger clicks again within this time of a release.
    private const ulong DebounceNs = 30_000_000;

    // ImGui requires a time step above zero.
    private const float MinStepSeconds = 1e-4f;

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

    public ImGuiBackend(SdlWindow window)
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

        // Without a file name, ImGui saves no settings file.
        ImGui.GetIO().NativePtr->IniFilename = null;
    }

    /// <summary>The display scale at which the theme was last applied.</summary>
    public float Scale { get; private set; }

    public void HandleEvent(in SDL_Event sdlEvent)
    {
        var io = ImGui.GetIO();
        switch (sdlEvent.Type)
        {
            case SDL_EventType.SDL_EVENT_MOUSE_MOTION:
                var pixels = new Vector2(sdlEvent.motion.x, sdlEvent.motion.y) * _window.PixelsPerPoint;
                io.AddMousePosEvent(pixels.X, pixels.Y);
                break;
            case SDL_EventType.SDL_EVENT_MOUSE_BUTTON_DOWN or SDL_EventType.SDL_EVENT_MOUSE_BUTTON_UP:
                HandleMouseButton(sdlEvent.button);
                break;
            case SDL_EventType.SDL_EVENT_MOUSE_WHEEL:
                io.AddMouseWheelEvent(sdlEvent.wheel.x, sdlEvent.wheel.y);
                break;
            case SDL_EventType.SDL_EVENT_TEXT_INPUT:
                io.AddInputCharactersUTF8(sdlEvent.text.GetText());
                break;
            case SDL_EventType.SDL_EVENT_KEY_DOWN or SDL_EventType.SDL_EVENT_KEY_UP:
                io.AddKeyEvent(ImGuiKey.ImGuiMod_Ctrl, (sdlEvent.key.mod & SDL_Keymod.SDL_KMOD_CTRL) != 0);
                if (Keys.TryGetValue(sdlEvent.key.scancode, out var key))
                    io.AddKeyEvent(key, sdlEvent.key.down);
                break;
        }
    }

    public void Begin(float seconds)
    {
        if (Scale != _window.Scale)
        {
            Scale = _window.Scale;
            ApplyTheme(Scale);
        }

        var io = ImGui.GetIO();
        io.DisplaySize = new Vector2(_window.Pixels.Width, _window.Pixels.Height);
        io.DeltaTime = MathF.Max(seconds, MinStepSeconds);
        ImGui.NewFrame();
        _window.SetTextInput(io.WantTextInput);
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

    private static ImGuiMouseButton? ToImGui(SDLButton button) =>
        button switch
        {
            SDLButton.SDL_BUTTON_LEFT => ImGuiMouseButton.Left,
            SDLButton.SDL_BUTTON_RIGHT => ImGuiMouseButton.Right,
            SDLButton.SDL_BUTTON_MIDDLE => ImGuiMouseButton.Middle,
            _ => null,
        };

    /// <summary>Unpacks a colour that ImGui stores as 0xAABBGGRR.</summary>
    private static SDL_FColor Unpack(uint color) =>
        new()
        {
            r = (byte)color / 255f,
            g = (byte)(color >> 8) / 255f,
            b = (byte)(color >> 16) / 255f,
            a = (color >> 24) / 255f,
        };

    private void HandleMouseButton(in SDL_MouseButtonEvent click)
    {
        bool isBounce = click.down && click.timestamp - _releasedAtNs < DebounceNs;
        if (isBounce || ToImGui(click.Button) is not { } button)
            return;

        if (!click.down)
            _releasedAtNs = click.timestamp;
        ImGui.GetIO().AddMouseButtonEvent((int)button, click.down);
    }

    /// <summary>Applies the theme at a display scale, and uploads the font atlas for it.</summary>
    private void ApplyTheme(float scale)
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
        var vertices = (ImDrawVert*)list.VtxBuffer.Data;
        int count = list.VtxBuffer.Size;

        // SDL reads positions and UVs straight from ImGui's vertices, but needs its colours as floats.
        if (_colors.Length < count)
            _colors = new SDL_FColor[2 * count];
        for (int i = 0; i < count; i++)
        {
            _colors[i] = Unpack(vertices[i].col);
        }

        for (int i = 0; i < list.CmdBuffer.Size; i++)
        {
            var command = list.CmdBuffer[i];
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
                    xy: &vertices->pos.X,
                    xy_stride: sizeof(ImDrawVert),
                    color: colors,
                    color_stride: sizeof(SDL_FColor),
                    uv: &vertices->uv.X,
                    uv_stride: sizeof(ImDrawVert),
                    num_vertices: count,
                    indices: indices,
                    num_indices: (int)command.ElemCount,
                    size_indices: sizeof(ushort)
                );
            }
        }
    }
}
