using System.Diagnostics;
using System.Drawing;
using System.Text.Json.Nodes;

namespace Oriel.Bench;

/// <summary>three.js with one scene open, drawing a frame whenever it is told to.</summary>
internal sealed class Three : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("oriel-bench-");
    private readonly Process _process;
    private readonly string _scene;

    public Three(string scene, Size size)
    {
        _scene = scene;
        string[] arguments =
        [
            scene,
            "--paced",
            "--size",
            $"{size.Width}x{size.Height}",
            "--views",
            "stereo",
            "--out",
            _folder.FullName,
        ];
        _process = Process.Start(
            new ProcessStartInfo(Path.GetFullPath("scripts/three.sh"), arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        )!;
    }

    /// <summary>Returns the milliseconds from the start of the frame until its pixels can be read.</summary>
    public double DrawFrame()
    {
        _process.StandardInput.WriteLine();
        return (double)Answer();
    }

    public (Picture Picture, string Driver, int Draws, int Samples) Finish()
    {
        _process.StandardInput.Close();
        var result = Answer();
        _process.WaitForExit();
        var picture = Picture.Load(Path.Combine(_folder.FullName, Path.GetFileNameWithoutExtension(_scene) + ".png"));
        return (picture, (string)result["driver"]!, (int)result["draws"]!, (int)result["samples"]!);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
        _folder.Delete(recursive: true);
    }

    private JsonNode Answer() =>
        JsonNode.Parse(
            _process.StandardOutput.ReadLine() ?? throw new OrielException($"{_scene}: three.js could not draw it")
        )!;
}
