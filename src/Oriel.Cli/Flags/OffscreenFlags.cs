using System.CommandLine;
using System.Drawing;
using Oriel.Displays;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary>The options that a headset would settle by itself.</summary>
internal sealed class OffscreenFlags
{
    private readonly Flag _views = new(
        "--views",
        "mono|stereo",
        "One eye or two [as many as the capture has, else mono]"
    );
    private readonly Flag _layout = new(
        "--layout",
        Spelling.ChoicesOf<PassLayout>(),
        "How the views are divided among render passes"
    );
    private readonly Flag _size = new("--size", "WxH", "Pixels of each view [the capture's, else 1024x1024]");
    private readonly Flag _fps = new("--fps", "F", "Frames a second, where no capture says [72]");
    private readonly Flag _spectator = new(
        "--spectator",
        "x,y,z,tx,ty,tz",
        "Add a view from x,y,z that looks at tx,ty,tz"
    );
    private readonly Flag _split = new(
        "--split",
        "METRES",
        "Draw what is nearer and what is farther into separate targets"
    );

    public OffscreenFlags(Command command, bool forWindow = false)
    {
        if (forWindow)
        {
            _views.Description = "One eye or two [mono]";
            _size.Description = "Of the window [1280x800]";
        }
        foreach (
            var option in forWindow
                ? (Option[])[_views, _layout, _size]
                : [_views, _layout, _size, _fps, _spectator, _split]
        )
        {
            command.Add(option);
        }
    }

    public OffscreenOptions Read(ParseResult parsed)
    {
        float[]? size = _size.Numbers(
            parsed,
            ['x', 'X'],
            sides => sides.All(side => float.IsInteger(side) && side is >= 1 and <= Limits.ViewSidePixels),
            $"each from 1 to {Limits.ViewSidePixels}"
        );
        float[]? spectator = _spectator.Numbers(
            parsed,
            [','],
            numbers => Vector3.Distance(new(numbers), new(numbers.AsSpan(3))) > 1e-6f,
            "two different points"
        );
        return new OffscreenOptions
        {
            Stereo = _views.Choice(parsed) is { } views ? views == 1 : null,
            Layout = (PassLayout?)_layout.Choice(parsed),
            Size = size is null ? null : new Size((int)size[0], (int)size[1]),
            FramesPerSecond = _fps.Number(parsed, 0.001, 1000) ?? 72,
            Spectator = spectator is null
                ? null
                : Pose.LookAt(new Vector3(spectator), new Vector3(spectator.AsSpan(3))),
            SplitMetres = (float?)_split.Number(parsed, 0.02, Limits.Metres),
        };
    }
}
