using System.Reflection;
using System.Text.RegularExpressions;

namespace Oriel.Tests;

/// <summary>
/// Every C# block of the README and docs/, compiled by the SDK's compiler against the public API. An error names the
/// page and the line.
/// </summary>
internal static partial class CodeSamples
{
    // What a new console project imports. A block that has imports of its own gets no others, and nothing that is
    // given.
    private const string ProjectImports =
        "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";
    private const string FragmentImports =
        "using System.Drawing; using System.Numerics; "
        + "using Oriel; using Oriel.Viewer; using Oriel.Displays; using Oriel.OpenXR; using Oriel.Sensing;";

    private static readonly Sample[] All =
    [
        .. from page in Directory
            .GetFiles(Repository.File("docs"), "*.md")
            .Order()
            .Prepend(Repository.File("README.md"))
        let text = File.ReadAllText(page)
        from block in Blocks().Matches(text)
        select new Sample(
            Path.GetRelativePath(Repository.Root, page),
            text.AsSpan(0, block.Index).Count('\n') + 2,
            block.Groups[1].Value
        ),
    ];

    private static readonly Lazy<Assembly> Compiled = new(Compile);

    public enum Needs
    {
        Nothing,
        Headset,
        Window,
    }

    public static TheoryData<string> That(Needs needs) =>
        [.. All.Where(sample => sample.Needs == needs).Select(sample => sample.Place)];

    /// <summary>
    /// Runs it in a folder that has the files which the manual names. Returns the scene that a fragment was given.
    /// </summary>
    public static Scene Run(string place, string folder)
    {
        var type = Compiled.Value.GetType($"Sample{Array.FindIndex(All, sample => sample.Place == place)}.Program");
        string before = Environment.CurrentDirectory;
        SampleFiles.Write(Environment.CurrentDirectory = folder);
        object program = Activator.CreateInstance(type);
        try
        {
            type.GetMethod("Run").CreateDelegate<Func<Task>>(program)().GetAwaiter().GetResult();
            return (Scene)type.GetProperty("scene")?.GetValue(program);
        }
        finally
        {
            (program as IDisposable)?.Dispose();
            Environment.CurrentDirectory = before;
        }
    }

    private static Assembly Compile()
    {
        string compiler = typeof(CodeSamples)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(entry => entry.Key == "Compiler")
            .Value;
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => Referenced().IsMatch(Path.GetFileName(path)));
        string folder = Directory.CreateTempSubdirectory("oriel-samples-").FullName;
        try
        {
            File.WriteAllText(Path.Combine(folder, "Samples.cs"), ProjectImports + string.Concat(All.Select(SourceOf)));
            string[] options =
            [
                "-nologo",
                "-target:library",
                "-nullable:enable",
                "-warnaserror",
                "-debug:embedded",
                "-out:Samples.dll",
                .. references.Select(path => $"-reference:{path}"),
            ];
            var result = Programs.Run(
                ["dotnet", compiler, .. options, "Samples.cs", Repository.File("tests/Oriel.Tests/Manual/Given.cs")],
                folder
            );
            Assert.True(result.Status == 0, result.Output + result.Errors);
            return Assembly.Load(File.ReadAllBytes(Path.Combine(folder, "Samples.dll")));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string SourceOf(Sample sample, int number)
    {
        string imports = string.Concat(Imports().Matches(sample.Code));
        return $$"""
            namespace Sample{{number}}
            {
                {{(imports == "" ? FragmentImports : imports)}}
                public class Program {{(imports == "" ? ": Given" : "")}}
                {
                    public async Task Run()
                    {
            #line {{sample.Line}} "{{Repository.File(sample.Page)}}"
            {{Imports().Replace(sample.Code, "")}}
                    }
                }
            }

            """;
    }

    [GeneratedRegex(
        @"^```(?:csharp|cs|c#)\n(.*?)^```",
        RegexOptions.Multiline | RegexOptions.Singleline | RegexOptions.IgnoreCase
    )]
    private static partial Regex Blocks();

    [GeneratedRegex(@"^using [\w.]+;", RegexOptions.Multiline)]
    private static partial Regex Imports();

    [GeneratedRegex(@"^(System\.|Microsoft\.Extensions\.Logging|Oriel(\.OpenXR|\.Viewer)?\.dll)")]
    private static partial Regex Referenced();

    private sealed record Sample(string Page, int Line, string Code)
    {
        public string Place => $"{Page}:{Line}";

        public Needs Needs
        {
            get
            {
                if (Code.Contains("DesktopViewer."))
                    return Needs.Window;

                bool usesHeadset = Code.Contains("Headset.Open") || Code.Contains("headset.Run");
                return usesHeadset ? Needs.Headset : Needs.Nothing;
            }
        }
    }
}
