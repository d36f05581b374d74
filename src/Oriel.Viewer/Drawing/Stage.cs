using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Oriel.Files;

namespace Oriel.Desktop;

/// <summary>A scene, the real world around it, and how it is first drawn.</summary>
internal sealed record Content(Scene Scene, IEnvironment? Environment, RenderSettings Settings)
{
    public Action<Frame>? Update { get; init; }

    public bool OwnsEnvironment { get; init; }

    public PassLayout Layout { get; init; }

    public bool ShowsCamera { get; init; } = true;
}

/// <summary>Opens content by a scene's name and an environment's. Without examples, there is only the one scene.</summary>
internal sealed record ContentSource(string Scene, string? Environment, string[] Examples, Func<string, string?, ILogger, Content> Open);

/// <summary>The content that is being shown. It is read again when any of its files is saved, and a failure leaves the last good one.</summary>
internal sealed class Stage : IDisposable
{
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(200);

    private readonly Notices _notices;
    private readonly IReadOnlyList<int> _sampleCounts;
    private ContentSource _source;
    private Dictionary<string, (DateTime Written, long Bytes)> _files = [];
    private long _polled;
    private float _orbitMetres;
    private bool _isChanging;

    public Stage(ContentSource source, Notices notices, double startSeconds, IReadOnlyList<int> sampleCounts)
    {
        (_source, _notices, _sampleCounts) = (source, notices, sampleCounts);
        Content = Read(source, _files);
        Playback = new Playback(Content.Environment) { TimeSeconds = startSeconds };
        Controls = new ControlList(Content, _sampleCounts);
        StartOver();
    }

    public Content Content { get; private set; }

    public Playback Playback { get; private set; }

    public ControlList Controls { get; private set; }

    public string[] Examples => _source.Examples;

    public string? Error { get; private set; }

    /// <summary>Rises whenever the head is put at <see cref="Start"/>.</summary>
    public int Visit { get; private set; }

    public Pose Start { get; private set; }

    public Report Describe() => new(Path.GetFileName(_source.Scene), NameOfEnvironment(), Controls, Visit, Start, _orbitMetres)
    {
        Error = Error,
        Space = Content.Scene.Viewer.Space.Name,
        Frame = (Playback.Index, Playback.Count),
    };

    public void GoToStart() => (Content.Scene.Viewer.Space, Content.Scene.Viewer.Origin, Visit) = (Content.Scene.Main, Pose.Identity, Visit + 1);

    public void OpenScene(string name) => Open(_source with { Scene = name });

    public void OpenEnvironment(string name) => Open(_source with { Environment = name });

    /// <summary>A recording or a room scan becomes the environment, and anything else the scene.</summary>
    public void OpenDropped(string path)
    {
        if (Directory.Exists(path) || CaptureIndex.IsNamed(path) || RoomFile.IsOne(path)) OpenEnvironment(path);
        else OpenScene(path);
    }

    public void RefreshControls() => Controls = new ControlList(Content, _sampleCounts, Controls);

    /// <summary>An editor may save in several steps, so it waits until the files have been alike in two looks. Returns whether it read them.</summary>
    public bool ReloadIfSaved()
    {
        if (Stopwatch.GetElapsedTime(_polled) < PollEvery) return false;
        _polled = Stopwatch.GetTimestamp();
        var changed = _files.Where(file => StampOf(file.Key) != file.Value).ToList();
        foreach (var (path, _) in changed) _files[path] = StampOf(path);
        bool isSaved = _isChanging && changed.Count == 0;
        _isChanging = changed.Count > 0;
        if (!isSaved) return false;

        var (viewer, playback) = (Content.Scene.Viewer, Playback);
        if (!Replace(_source, watchesFailure: true)) return true;
        Playback.TimeSeconds = playback.TimeSeconds;
        Playback.Seek(playback.Index, movesTime: false);
        (Content.Scene.Viewer.Space, Content.Scene.Viewer.Origin) = (Content.Scene.FindSpace(viewer.Space.Name) ?? Content.Scene.Main, viewer.Origin);
        _notices.Note($"Reloaded {Path.GetFileName(_source.Scene)}");
        return true;
    }

    public void Dispose()
    {
        if (Content.OwnsEnvironment) Content.Environment?.Dispose();
    }

    private static (DateTime, long) StampOf(string path)
    {
        try
        {
            var file = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
            return (file.LastWriteTimeUtc, file.Length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return default;
        }
    }

    private void Open(ContentSource source)
    {
        if (source.Examples.Length == 0) _notices.Warn("This window shows its program's own scene, and opens no other.");
        else if (Replace(source, watchesFailure: false)) StartOver();
    }

    private void StartOver()
    {
        (Start, Visit) = (Content.Scene.Camera.Pose, Visit + 1);
        _orbitMetres = MeasureOrbit();
    }

    private bool Replace(ContentSource source, bool watchesFailure)
    {
        try
        {
            // A broken save may name a file that is yet to come, so what it asked for is watched too.
            Dictionary<string, (DateTime, long)> files = watchesFailure ? _files : [];
            var content = Read(source, files);
            Dispose();
            (_source, _files, Content, Playback, Controls, Error) = (source, files, content, new Playback(content.Environment), new ControlList(content, _sampleCounts), null);
            return true;
        }
        catch (OrielException error)
        {
            _notices.WarnElsewhere(Error = error.Message);
            return false;
        }
    }

    private Content Read(ContentSource source, Dictionary<string, (DateTime, long)> files)
    {
        using var watch = new InputWatch(path => files[path] = StampOf(path));
        return source.Open(source.Scene, source.Environment, _notices);
    }

    private string NameOfEnvironment() => _source.Environment is { } name
        ? Path.GetFileName(Path.TrimEndingDirectorySeparator(name))
        : Content.Environment switch { null => "none", SimulatedRoom => "simulated", _ => "given" };

    /// <summary>An orbit goes round the point ahead that is as far away as the middle object.</summary>
    private float MeasureOrbit()
    {
        float[] depths = [.. Content.Scene.Main.Objects.Where(thing => thing is { Model.Bounds.IsEmpty: false })
            .Select(thing => -Start.Inverse.Transform(Vector3.Transform(thing.Model.Bounds.Centre, thing.Matrix)).Z).Where(metres => metres > 0.02f).Order()];
        return depths.Length == 0 ? 3 : depths[depths.Length / 2];
    }
}
