using System.CommandLine;
using System.Drawing;
using Oriel.Displays;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary>The options for drawing off screen or in a window: those that a headset would decide by itself.</summary>
internal sealed class OffscreenFlags
{
    private const double DefaultFramesPerSecond = 72;
    private const double MinSplitMetres = 0.02;
    private const float MinLookAtMetres = 1e-6f;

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
        command.AddOptions(_views, _layout, _size);
        if (forWindow)
        {
            _views.Description = "One eye or two [mono]";
            _size.Description = "Of the window [1280x800]";
        }
        else
        {
            command.AddOptions(_fps, _spectator, _split);
        }
    }

    public OffscreenOptions Read(ParseResult parsed)
    {
        var size = ReadSize(parsed);
        var spectator = ReadSpectator(parsed);
        return new OffscreenOptions
        {
            Stereo = _views.Word(parsed) is { } views ? views == "stereo" : null,
            Layout = _layout.Choice<PassLayout>(parsed),
            Size = size,
            FramesPerSecond = _fps.Number(parsed, 0.001, 1000) ?? DefaultFramesPerSecond,
            Spectator = spectator,
            SplitMetres = (float?)_split.Number(parsed, MinSplitMetres, Limits.Metres),
        };
    }

    private Size? ReadSize(ParseResult parsed)
    {
        float[]? sides = _size.Numbers(parsed, ['x', 'X'], AreValid, $"each from 1 to {Limits.ViewSidePixels}");
        return sides is null ? null : new Size((int)sides[0], (int)sides[1]);

        static bool AreValid(float[] sides) =>
            sides.All(side => float.IsInteger(side) && side is >= 1 and <= Limits.ViewSidePixels);
    }

    private Pose? ReadSpectator(ParseResult parsed)
    {
        float[]? numbers = _spectator.Numbers(parsed, [','], AreApart, "two different points");
        return numbers is null ? null : Pose.LookAt(PositionIn(numbers), TargetIn(numbers));

        static Vector3 PositionIn(float[] numbers) => new(numbers.AsSpan(0, 3));

        static Vector3 TargetIn(float[] numbers) => new(numbers.AsSpan(3, 3));

        static bool AreApart(float[] numbers) =>
            Vector3.Distance(PositionIn(numbers), TargetIn(numbers)) > MinLookAtMetres;
    }
}
