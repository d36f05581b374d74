using System.Diagnostics;

namespace Oriel.Tests;

/// <summary>Runs the built programs in processes of their own.</summary>
internal static class Programs
{
    /// <summary>The command that starts a program which is built beside the tests.</summary>
    public static string[] Dotnet(string name) => ["dotnet", Path.Combine(AppContext.BaseDirectory, name + ".dll")];

    /// <summary>
    /// Runs a command to its end, in a folder and with extra environment variables. A hang fails the test.
    /// </summary>
    public static (int Status, string Output, string Errors) Run(
        string[] command,
        string folder,
        params (string Name, string Value)[] variables
    )
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();

        bool ended = process.WaitForExit(TimeSpan.FromMinutes(3));
        if (!ended)
            process.Kill(entireProcessTree: true);
        Assert.True(ended, $"{string.Join(' ', command)} hangs");
        return (process.ExitCode, output.Result, errors.Result);
    }

    /// <summary>Skips the test unless the OpenXR runtime Monado is set up.</summary>
    public static void NeedMonado()
    {
        // The test script sets this to nothing when Monado is ready, and otherwise to the reason why it is not.
        string reason = Environment.GetEnvironmentVariable("ORIEL_NO_MONADO") ?? "./test --platforms sets up Monado";
        Assert.SkipWhen(reason != "", reason);
    }
}
