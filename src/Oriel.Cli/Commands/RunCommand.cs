using System.CommandLine;
using Oriel.Files;
using Oriel.OpenXR;
using Oriel.Viewer;

namespace Oriel.Cli;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("run", "Show a scene on a headset, through OpenXR");
        var scene = new SceneFlags(command);
        var layout = new Flag("--layout", "single-pass|two-pass", "Whether both eyes are drawn in one pass");
        var refresh = new Flag("--fps", "F", "Ask for the refresh rate nearest to this");
        var foveation = new Flag(
            "--foveation",
            Spelling.ChoicesOf<Foveation>(),
            "Shade the edge of each view more coarsely"
        );
        var submitDepth = new Option<bool>("--submit-depth") { Description = "Hand the compositor depth too" };
        var removeHands = new Option<bool>("--remove-hands")
        {
            Description = "Take the user's hands out of the real depth",
        };
        var mirrors = new Option<bool>("--mirror") { Description = "Show the headset's view in a window too" };
        foreach (var option in (Option[])[layout, refresh, foveation, submitDepth, removeHands, mirrors])
        {
            command.Add(option);
        }
        command.SetAction(parsed =>
        {
            var options = new HeadsetOptions
            {
                RefreshHz = (float?)refresh.Number(parsed, 1, 1000),
                Foveation = (Foveation)(foveation.Choice(parsed) ?? 0),
                SubmitDepth = parsed.GetValue(submitDepth),
                RemoveHands = parsed.GetValue(removeHands),
            };
            bool singlePass = layout.Choice(parsed) != 1;
            using var job = scene.Read(parsed, terminal, onHeadset: true);
            using var mirror = parsed.GetValue(mirrors) ? new Mirror() : null;
            using var headset = Headset.Open(
                options with
                {
                    Logger = terminal,
                    Environment = job.Environment,
                    EnvironmentDepth = !scene.RealWorld.AsksForNoEnvironment(parsed),
                    Room = scene.RealWorld.AsksForHeadsetRoom(parsed),
                }
            );
            Show(job with { Settings = job.Settings with { SinglePass = singlePass } }, headset, terminal, mirror);
        });
        return command;
    }

    public static void Show(SceneJob job, Headset headset, Terminal terminal, Mirror? mirror = null)
    {
        using var output = new OutputFiles();
        if (mirror is null)
        {
            job.Run(headset, job.Frames, terminal, output);
        }
        else
        {
            mirror.Show(headset.Device, () => job.Run(headset, job.Frames, terminal, output, mirror: mirror));
        }
        output.Commit();
    }
}
