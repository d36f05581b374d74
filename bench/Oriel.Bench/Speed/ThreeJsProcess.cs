using System.Diagnostics;
using System.Drawing;
using System.Text.Json.Nodes;

namespace Oriel.Bench;

/// <summary>The last image that three.js drew, with its OpenGL driver, draw calls and MSAA samples.</summary>
internal sealed record ThreeJsResult(Picture Picture, string Driver, int Draws, int Samples);

/// <summary>
/// Runs three.js on one scene, through <c>scripts/three.sh --paced</c>. Each line on the script's input makes it draw
/// a frame and answer with the frame's time. When its input closes, it saves its image and answers with a summary.
/// Each answer is one line of JSON.
/// </summary>
internal sealed class ThreeJsProcess : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("oriel-bench-");
    private readonly Process _process;
    private readonly string _scenePath;

    public ThreeJsProcess(string scenePath, Size eyeSize)
    {
        _scenePath = scenePath;
        string size = $"{eyeSize.Width}x{eyeSize.Height}";
        string[] arguments = [scenePath, "--paced", "--size", size, "--views", "stereo", "--out", _folder.FullName];
        var start = new ProcessStartInfo(Path.GetFullPath("scripts/three.sh"), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        _process = Process.Start(start)!;
    }

    /// <summary>Draws a frame, and returns the milliseconds from its start until its pixels can be read.</summary>
    public double TimeFrameMs()
    {
        _process.StandardInput.WriteLine();
        return (double)ReadAnswer();
    }

    public ThreeJsResult Finish()
    {
        _process.StandardInput.Close();
        var summary = ReadAnswer();
        _process.WaitForExit();

        string pictureName = Path.GetFileNameWithoutExtension(_scenePath) + ".png";
        var picture = Picture.Load(Path.Combine(_folder.FullName, pictureName));
        return new ThreeJsResult(picture, (string)summary["driver"]!, (int)summary["draws"]!, (int)summary["samples"]!);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
        _folder.Delete(recursive: true);
    }

    private JsonNode ReadAnswer()
    {
        string line = _process.StandardOutput.ReadLine()
            ?? throw new OrielException($"{_scenePath}: three.js could not draw it");
        return JsonNode.Parse(line)!;
    }
}
