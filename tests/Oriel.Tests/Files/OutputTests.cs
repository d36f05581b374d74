using Oriel.Files;

namespace Oriel.Tests;

/// <summary>Whatever stops a write, the old files stay as they were and no new one is left.</summary>
public class OutputTests : TestBase
{
    private static readonly string[] Tool = Programs.Dotnet("Oriel.Cli");

    /// <summary>The disk is a small one in a mount namespace of its own, where the system allows that.</summary>
    [Theory]
    [InlineData("render starter --size 96x96 --frames 40 -o out.png", "out-")]
    [InlineData("new", "oriel-scene.schema.json")]
    public void AFullDiskIsOneErrorAndLeavesTheOldFiles(string command, string file)
    {
        const string Mount = "mount -t tmpfs -o size=24k small disk";
        Directory.CreateDirectory(InScratch("disk"));
        string flags = Array.Find(["-m", "-rm"], flags =>
            Programs.Run(["bash", "-c", $"unshare {flags} {Mount}"], Scratch).Status == 0
        );
        Assert.SkipWhen(flags is null, "this user may not make a mount namespace");
        string script = $"{Mount}; cd disk; echo old >out-0000.png; \"$@\"; echo $?; ls -A; cat out-0000.png";
        var result = Programs.Run(
            ["unshare", flags, "bash", "-c", script, "bash", .. Tool, .. command.Split(' ')],
            Scratch,
            ("ORIEL_VALIDATION", "")
        );
        Assert.Equal("1\nout-0000.png\nold\n", result.Output);
        Assert.Matches($"^oriel: .*{file}.*: cannot be written: the disk is full\n$", result.Errors);
    }

    /// <summary>
    /// It draws nothing, because such a limit also holds for the file in which lavapipe keeps its memory.
    /// </summary>
    [Fact]
    public void ALimitOnTheSizeOfFilesIsOneErrorAndLeavesNothing()
    {
        var result = Programs.Run(
            ["bash", "-c", "trap '' XFSZ; ulimit -f 4; \"$@\"; echo $?; ls -A", "bash", .. Tool, "new"],
            Scratch,
            ("DOTNET_EnableWriteXorExecute", "0")
        );
        Assert.Equal("1\n", result.Output);
        Assert.Matches(
            "^oriel: .*oriel-scene.schema.json.*: cannot be written: "
                + "it would be larger than the system allows a file to be\n$",
            result.Errors
        );
    }

    [Theory]
    [InlineData("kill -INT $!", 1)]
    [InlineData("kill -HUP $!", 1)]
    [InlineData("kill -INT $!; kill -TERM $!", null)]
    public void CtrlCLeavesNoFrame(string signals, int? status)
    {
        // A process inherits ignored signals: SIGINT in a background job, and SIGHUP under nohup. env restores them.
        string script = $"""
            env --default-signal "$@" &
            until (($(ls -A | wc -l) > 2)) || ! kill -0 $!; do sleep 0.05; done
            {signals}
            wait $!
            """;
        var result = Programs.Run(
            [
                "bash",
                "-c",
                script,
                "bash",
                .. Tool,
                "render",
                "starter",
                "--size",
                "256x256",
                "--frames",
                "9999",
                "-o",
                "out.png",
                "--stats",
                "stats.json",
            ],
            Scratch,
            ("ORIEL_VALIDATION", "")
        );
        Assert.Empty(Directory.GetFileSystemEntries(Scratch));
        Assert.NotEqual(0, result.Status);
        if (status is not null)
        {
            Assert.Equal(
                (status, "oriel: stopped; nothing was written"),
                (result.Status, result.Errors.Split('\n')[0])
            );
        }
    }

    [Fact]
    public void ACaptureWhoseFrameFailsCanStillBeCompletedWithTheFramesBefore()
    {
        var cameras = new CameraFrame(0, FixedDepth.Ahead, FixedDepth.Ahead);
        using var writer = new CaptureWriter(InScratch("walk"));
        writer.Add(cameras, new Picture(2, 2), new Picture(2, 2), null);
        string obstacle = Directory
            .CreateDirectory(Path.Combine(Directory.GetDirectories(Scratch)[0], "color/0001-1.png"))
            .FullName;
        Assert.Contains(
            "walk: cannot be written",
            Assert.Throws<OrielException>(() => writer.Add(cameras, new Picture(2, 2), new Picture(2, 2), null)).Message
        );
        Directory.Delete(obstacle);
        Assert.Throws<ArgumentException>(() => writer.Add(cameras, new Picture(2, 2), new Picture(3, 2), null));
        Assert.Throws<ArgumentException>(() =>
            writer.Add(cameras with { Left = default }, new Picture(2, 2), new Picture(2, 2), null)
        );
        writer.Complete();

        Assert.Equal(2, Directory.GetFiles(InScratch("walk/color")).Length);
        Assert.Contains("1 frame of 2x2 from two cameras", Oriel("check", InScratch("walk")).Output);
        Assert.Throws<ObjectDisposedException>(() => writer.Add(cameras, new Picture(2, 2), new Picture(2, 2), null));
    }

    [Fact]
    public void AFailedSaveRemovesTheFolderThatItMade()
    {
        using (var output = new OutputFiles())
        {
            output.EnsureFolder(InScratch("new"));
            output.Write(InScratch("new/one"), stream => stream.WriteByte(1));
            Assert.Throws<OrielException>(() => output.Write(InScratch("two"), _ => throw new IOException()));
        }

        Assert.Empty(Directory.GetFileSystemEntries(Scratch));
    }

    [Fact]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void APrivateFileStaysPrivateWhenItIsSavedOver()
    {
        File.SetUnixFileMode(Write("scene.json", "old"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        new Scene().Save(InScratch("scene.json"));
        Assert.Equal(
            (UnixFileMode.UserRead | UnixFileMode.UserWrite, "{\n  \"version\": 1\n}\n"),
            (File.GetUnixFileMode(InScratch("scene.json")), File.ReadAllText(InScratch("scene.json")))
        );
    }
}
