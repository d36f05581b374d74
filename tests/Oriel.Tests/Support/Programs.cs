using System.Diagnostics;

namespace Oriel.Tests;

/// <summary>Runs the built programs in processes of their own.</summary>
internal static class Programs
{
    public static string[] Dotnet(string name) => ["dotnet", Path.Combine(AppContext.BaseDirectory, name + ".dll")];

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

    public static void NeedMonado() =>
        Assert.SkipWhen(
            Environment.GetEnvironmentVariable("ORIEL_NO_MONADO") is not "",
            Environment.GetEnvironmentVariable("ORIEL_NO_MONADO") ?? "./test --platforms sets up Monado"
        );
}
