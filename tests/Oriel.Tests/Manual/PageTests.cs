using System.Text.RegularExpressions;
using Oriel.OpenXR;
using Oriel.Viewer;

namespace Oriel.Tests;

/// <summary>Holds the manual to what is really there.</summary>
public class PageTests : TestBase
{
    private static readonly string[] ManualPages = Directory.GetFiles(Repository.File("docs"), "*.md");
    private static readonly string[] RootPages = Directory.GetFiles(Repository.File("."), "*.md");

    [Fact]
    public void EveryLinkLeadsToAFileAndAHeadingAndTheReadmeListsEveryPage()
    {
        static string AnchorOf(string heading) =>
            Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');

        static void CheckLink(string page, string link)
        {
            string[] parts = link.Split('#');
            string target = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page), parts[0]);
            Assert.True(Path.Exists(target));
            if (parts.Length > 1)
                Assert.Contains(parts[1], Find(File.ReadAllText(target), "(?m)^#+ (.*)").Select(AnchorOf));
        }

        Assert.All(RootPages.Concat(ManualPages), page =>
        {
            var links = Find(File.ReadAllText(page), @"\]\((?!https:)([^) ]+)\)");
            Assert.All(links, link => CheckLink(page, link));
        });

        string readme = File.ReadAllText(Repository.File("README.md"));
        Assert.All(ManualPages, page => Assert.Contains($"](docs/{Path.GetFileName(page)}) |", readme));
    }

    [Fact]
    public void OneScriptDrawsEveryPicture()
    {
        string script = File.ReadAllText(Repository.File("scripts/draw-pictures.sh"));
        Assert.All(Directory.GetFiles(Repository.File("docs/pictures")), picture =>
            Assert.Matches($@"[ /]{Path.GetFileNameWithoutExtension(picture)}[ ;.]", script)
        );
    }

    [Fact]
    public void TheCommandLinesPageHasEveryCommandAndOptionOfTheTool()
    {
        string page = File.ReadAllText(Repository.File("docs/command-line.md"));
        var commands = Find(Oriel("--help").Output, @"(?m)^  ([a-z]+)\b").Where(name => name != "oriel").ToList();
        Assert.Equal(commands.Order(), Find(page, @"(?m)^\| `oriel (\w+)").Distinct().Order());
        var options = commands
            .SelectMany(command => Find(Oriel(command, "--help").Output, @"(?m)^  (?:-\w, )?(--[a-z-]+)"))
            .Except(["--output"]);
        Assert.Equal(options.Order(), Find(page, @"[` ](--[a-z-]+)").Distinct().Order());
    }

    [Fact]
    public void TheTableFromUnityNamesOnlyWhatIsPublic()
    {
        var types = new[] { typeof(Scene), typeof(Headset), typeof(DesktopViewer) }
            .SelectMany(type => type.Assembly.GetExportedTypes())
            .ToLookup(type => type.Name);
        string ours = string.Concat(
            File.ReadLines(Repository.File("docs/from-unity.md")).SelectMany(line => line.Split('|').Skip(2))
        );
        Assert.All(Find(ours, @"`([A-Z][\w.]+)`").Except(["Run"]), name =>
        {
            string[] parts = name.Split('.');
            Assert.Contains(types[parts[0]], type => parts.Length == 1 || type.GetMember(parts[1]).Length > 0);
        });
    }

    private static List<string> Find(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];
}
