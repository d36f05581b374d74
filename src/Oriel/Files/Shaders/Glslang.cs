using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Oriel.Files;

/// <summary>Finds and runs glslang, Khronos's GLSL compiler.</summary>
internal static partial class Glslang
{
    public const string HowToGet =
        "install glslang (Debian or Ubuntu: `apt install glslang-tools`; Windows: the Vulkan SDK)";

    private const int TimeoutSeconds = 20;
    private const int MaxCauseLength = 300;
    private const string SourceName = "material.frag";
    private const string OutputName = "material.spv";

    private static readonly string[] ProgramNames = ["glslang", "glslangValidator"];

    /// <summary>Returns the compiler's path, or null if it is neither on the PATH nor in the Vulkan SDK.</summary>
    public static string? Find()
    {
        List<string> folders = [.. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)];
        if (Environment.GetEnvironmentVariable("VULKAN_SDK") is { Length: > 0 } sdk)
            folders.Add(Path.Combine(sdk, "bin"));

        // A relative folder is skipped, so that no program is run merely because it is in the working directory.
        foreach (string folder in folders.Where(folder => Path.IsPathRooted(folder)))
        {
            foreach (string name in ProgramNames)
            {
                string path = Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name);
                if (File.Exists(path))
                    return path;
            }
        }

        return null;
    }

    /// <summary>Compiles a material to SPIR-V, and checks the result with <see cref="MaterialRules"/>.</summary>
    public static byte[] Compile(string compiler, ShaderSource source)
    {
        DirectoryInfo? folder = null;
        try
        {
            folder = Directory.CreateTempSubdirectory("oriel-");
            File.WriteAllText(Path.Combine(folder.FullName, SourceName), source.CompilerInput);
            Run(compiler, folder.FullName, source.Path);

            byte[] spirv = File.ReadAllBytes(Path.Combine(folder.FullName, OutputName));
            MaterialRules.Check(spirv, source.Path);
            return spirv;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or Win32Exception)
        {
            throw new OrielException($"{source.Path}: {compiler} could not be run on it: {error.Message}", error);
        }
        finally
        {
            folder?.Delete(recursive: true);
        }
    }

    private static void Run(string compiler, string folder, string path)
    {
        // -Od turns optimisation off: Oriel's linker needs the names, and the driver optimises the linked shader.
        string[] arguments = ["--target-env", "vulkan1.1", "-Od", SourceName, "-o", OutputName];
        var start = new ProcessStartInfo(compiler, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };

        using var process = Process.Start(start)!;
        var output = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromSeconds(TimeoutSeconds)))
        {
            process.Kill();
            process.WaitForExit();
            throw new InputException(path, null, $"it did not compile within {TimeoutSeconds} seconds");
        }

        if (process.ExitCode != 0)
            throw FirstErrorIn(string.Concat(output.Result), path);
    }

    private static InputException FirstErrorIn(string output, string path)
    {
        var error = ErrorLine().Match(output);
        if (!error.Success)
            return new InputException(path, null, "the compiler failed on it, and gave no reason");

        // glslang writes "'token' : message", and leaves the token empty where there is none.
        string cause = error.Groups["cause"].Value.Replace("'' :", "").Replace("' :", "':").Trim();
        if (cause.Contains("No function definition", StringComparison.Ordinal))
            cause = $"a function has no body; the material's is {ShaderSource.FunctionSignature}";
        if (cause.Length > MaxCauseLength)
            cause = cause[..MaxCauseLength];

        var line = error.Groups["line"];
        return new InputException(path, line.Success ? $"line {line.Value}" : null, cause);
    }

    [GeneratedRegex(@"^ERROR: (\S+:(?<line>\d+): |Linking fragment stage: )?(?<cause>.*)", RegexOptions.Multiline)]
    private static partial Regex ErrorLine();
}
