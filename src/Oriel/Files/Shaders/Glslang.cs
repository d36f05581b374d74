using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Oriel.Files;

/// <summary>Runs Khronos's GLSL compiler, and checks that its result can be linked and drawn on any GPU.</summary>
internal static partial class Glslang
{
    public const string HowToGet =
        "install glslang (Debian or Ubuntu: `apt install glslang-tools`; Windows: the Vulkan SDK)";

    private const int MaxSeconds = 20;

    /// <summary>Null if it is neither on the PATH nor in the Vulkan SDK.</summary>
    public static string? Find() =>
        (
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .Append(
                    Environment.GetEnvironmentVariable("VULKAN_SDK") is { Length: > 0 } sdk
                        ? Path.Combine(sdk, "bin")
                        : ""
                )
            where Path.IsPathRooted(folder)
            from name in (string[])["glslang", "glslangValidator"]
            select Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)
        ).FirstOrDefault(File.Exists);

    public static byte[] Compile(string compiler, ShaderSource source)
    {
        DirectoryInfo? folder = null;
        try
        {
            folder = Directory.CreateTempSubdirectory("oriel-");
            File.WriteAllText(Path.Combine(folder.FullName, "material.frag"), source.Whole);
            Run(compiler, folder.FullName, source.Path);
            return Checked(File.ReadAllBytes(Path.Combine(folder.FullName, "material.spv")), source.Path);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or System.ComponentModel.Win32Exception)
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
        // Unoptimised, since the linker needs the names, and the driver optimises the whole.
        var start = new ProcessStartInfo(
            compiler,
            ["--target-env", "vulkan1.1", "-Od", "material.frag", "-o", "material.spv"]
        );
        start.WorkingDirectory = folder;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.CreateNoWindow = true;
        using var process = Process.Start(start)!;
        var output = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromSeconds(MaxSeconds)))
        {
            process.Kill();
            process.WaitForExit();
            throw new InputException(path, null, $"it did not compile within {MaxSeconds} seconds");
        }

        if (process.ExitCode == 0)
            return;
        var error = FirstError().Match(string.Concat(output.Result));
        string cause = error.Groups["cause"].Value.Replace("'' :", "").Replace("' :", "':").Trim();
        throw new InputException(
            path,
            error.Groups["line"].Success ? $"line {error.Groups["line"]}" : null,
            !error.Success ? "the compiler failed on it, and gave no reason"
                : cause.Contains("No function definition", StringComparison.Ordinal)
                    ? "a function has no body; the material's is void material(Fragment fragment, inout Surface surface)"
                : cause[..Math.Min(cause.Length, 300)]
        );
    }

    private static byte[] Checked(byte[] spirv, string path)
    {
        const int Shader = 1;
        const int ImageQuery = 50;
        const int DerivativeControl = 51;
        const int Textures = 0;
        const int Private = 6;
        const int Local = 7;
        const int MaxElements = 4096;
        Dictionary<int, long> sizes = [];
        foreach (int[] words in Spirv.Instructions(spirv))
        {
            var op = Spirv.OpOf(words);
            if (op == Op.Constant)
                sizes[words[2]] = (uint)words[3];
            if (op == Op.TypeArray)
                sizes[words[1]] = sizes.GetValueOrDefault(words[2], 1) * sizes[words[3]];
            if (op == Op.TypeStruct)
                sizes[words[1]] = words[2..].Sum(member => sizes.GetValueOrDefault(member, 1));
            string? cause = op switch
            {
                Op.Capability when words[1] is not (Shader or ImageQuery or DerivativeControl) =>
                    "it uses something that a headset's GPU may lack, such as double",
                Op.Variable when words[3] is not (Textures or Private or Local) =>
                    "it declares an input, an output or a buffer, and a material has only uniforms",
                Op.TypeArray or Op.TypeStruct when sizes[words[1]] > MaxElements =>
                    $"an array has over {MaxElements} elements; use a texture",
                Op.Kill => "discard is not allowed",
                _ => null,
            };
            if (cause is not null)
                throw new InputException(path, null, cause);
        }

        return spirv;
    }

    [GeneratedRegex(@"^ERROR: (\S+:(?<line>\d+): |Linking fragment stage: )?(?<cause>.*)", RegexOptions.Multiline)]
    private static partial Regex FirstError();
}
