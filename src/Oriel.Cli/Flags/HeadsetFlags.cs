using System.CommandLine;
using Oriel.Files;
using Oriel.OpenXR;

namespace Oriel.Cli;

/// <summary>The options that apply only to a headset.</summary>
internal sealed class HeadsetFlags
{
    private readonly Flag _layout = new("--layout", "single-pass|two-pass", "Whether both eyes are drawn in one pass");
    private readonly Flag _refreshRate = new("--fps", "F", "Ask for the refresh rate nearest to this");
    private readonly Flag _foveation = new(
        "--foveation",
        Spelling.ChoicesOf<Foveation>(),
        "Shade the edge of each view more coarsely"
    );
    private readonly Option<bool> _submitDepth = new("--submit-depth")
    {
        Description = "Hand the compositor depth too",
    };
    private readonly Option<bool> _removeHands = new("--remove-hands")
    {
        Description = "Take the user's hands out of the real depth",
    };
    private readonly Option<bool> _mirror = new("--mirror") { Description = "Show the headset's view in a window too" };

    public HeadsetFlags(Command command) =>
        command.AddOptions(_layout, _refreshRate, _foveation, _submitDepth, _removeHands, _mirror);

    public HeadsetOptions Read(ParseResult parsed) =>
        new()
        {
            RefreshHz = (float?)_refreshRate.Number(parsed, 1, 1000),
            Foveation = _foveation.Choice<Foveation>(parsed) ?? default,
            SubmitDepth = parsed.GetValue(_submitDepth),
            RemoveHands = parsed.GetValue(_removeHands),
        };

    public bool AsksForSinglePass(ParseResult parsed) => _layout.Word(parsed) != "two-pass";

    public bool AsksForMirror(ParseResult parsed) => parsed.GetValue(_mirror);
}
