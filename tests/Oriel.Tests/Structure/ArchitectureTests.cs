using System.Text.RegularExpressions;

namespace Oriel.Tests;

public partial class ArchitectureTests
{
    private static readonly string Library = Repository.File("src/Oriel");

    [Theory]
    [InlineData("Scenes", "Files Sensing Displays Planning Rendering Gpu")]
    [InlineData("Gpu", "Scenes Files Sensing Displays Planning Rendering")]
    [InlineData("Planning", "Gpu Rendering Files")]
    [InlineData("Files", "Displays Planning Rendering Gpu")]
    [InlineData("Sensing", "Files Planning Rendering")]
    public void ImportsRunOneWay(string folder, string forbidden)
    {
        // A type that is internal to a namespace needs an import; the rest are found by name.
        string code = string.Concat(Sources(folder).Select(CodeOf));
        foreach (string other in forbidden.Split(' '))
        {
            if (other is "Gpu" or "Planning" or "Rendering" or "Files") Assert.DoesNotContain($"Oriel.{other}", code);
            else Assert.DoesNotContain(TypesIn(other).Except(TypesIn(folder)), type => Regex.IsMatch(code, $@"\bnew {type}\b|(?<![.\w]){type}\?? [_a-zA-Z]\w*\b(?! =>| when)|<{type}>"));
        }
    }

    [Fact]
    public void OnlyTheFrameLoopImportsRenderingAndOnlyTheGpuSideKnowsVulkan()
    {
        Assert.Equal(["FrameDriver.cs"], Sources("").Where(file => CodeOf(file).Contains("using Oriel.Rendering")).Select(Path.GetFileName));
        Assert.DoesNotContain("Scenes Planning Files Sensing".Split(' ').SelectMany(Sources), file => CodeOf(file).Contains("Vortice"));
        Assert.DoesNotContain(typeof(Scene).Assembly.GetReferencedAssemblies(), name => name.Name.StartsWith("Oriel", StringComparison.Ordinal));
    }

    private static string[] Sources(string folder) => Directory.GetFiles(Path.Combine(Library, folder), "*.cs", SearchOption.AllDirectories);

    private static string CodeOf(string file) => CommentsAndText().Replace(File.ReadAllText(file), "");

    private static IEnumerable<string> TypesIn(string folder) => Sources(folder).SelectMany(file => Declarations().Matches(CodeOf(file))).Select(match => match.Groups[1].Value);

    [GeneratedRegex("//.*|\"[^\"\n]*\"")]
    private static partial Regex CommentsAndText();

    [GeneratedRegex(@"^(?:public|internal) [\w ]*(?:class|struct|enum|interface|record) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declarations();
}
