using Oriel.Files;

namespace Oriel.Viewer;

/// <summary>
/// Holds the content that is being shown, and loads it again when any of its files is saved (hot reload). A load that
/// fails leaves the last good content.
/// </summary>
internal sealed class SceneHost : IDisposable
{
    // An orbit has this radius if no object is further ahead than the minimum.
    private const float DefaultOrbitMetres = 3;
    private const float MinOrbitMetres = 0.02f;

    private readonly Notices _notices;
    private readonly IReadOnlyList<int> _sampleCounts;

    private ContentSource _source;
    private WatchedFiles _files = new();
    private float _orbitMetres;

    public SceneHost(ContentSource source, Notices notices, double startSeconds, IReadOnlyList<int> sampleCounts)
    {
        _source = source;
        _notices = notices;
        _sampleCounts = sampleCounts;

        Content = Read(source, _files, recording: null);
        Playback = new Playback(Content.Environment) { TimeSeconds = startSeconds };
        Controls = new ControlList(Content, _sampleCounts);
        StartOver();
    }

    public ViewerContent Content { get; private set; }

    public Playback Playback { get; private set; }

    public ControlList Controls { get; private set; }

    public string[] Examples => _source.Examples;

    /// <summary>Why the last load failed, or null if it did not.</summary>
    public string? Error { get; private set; }

    /// <summary>A count that rises whenever the head is put back at <see cref="Start"/>.</summary>
    public int HeadResets { get; private set; }

    public Pose Start { get; private set; }

    public SceneStatus GetStatus() =>
        new(Path.GetFileName(_source.Scene), NameOfEnvironment(), Controls, HeadResets, Start, _orbitMetres)
        {
            Error = Error,
            Space = Content.Scene.Viewer.Space.Name,
            Frame = (Playback.Index, Playback.Count),
        };

    public void GoToStart()
    {
        Content.Scene.Viewer.Space = Content.Scene.Main;
        Content.Scene.Viewer.Origin = Pose.Identity;
        HeadResets++;
    }

    public void OpenScene(string name) => Open(_source with { Scene = name });

    public void OpenEnvironment(string name) => Open(_source with { Environment = name });

    /// <summary>
    /// Opens a dropped file. A recording or a room scan becomes the environment, and anything else the scene.
    /// </summary>
    public void OpenDropped(string path)
    {
        if (Directory.Exists(path) || CaptureIndex.HasIndexName(path) || RoomFile.IsScan(path))
        {
            OpenEnvironment(path);
        }
        else
        {
            OpenScene(path);
        }
    }

    public void RefreshControls() => Controls = new ControlList(Content, _sampleCounts, Controls);

    /// <summary>Loads the content again if a file has been saved, and returns whether one has.</summary>
    public bool ReloadIfSaved()
    {
        if (!_files.PollForSave())
            return false;

        var oldViewer = Content.Scene.Viewer;
        var oldPlayback = Playback;
        if (TryLoad(_source, isReload: true))
        {
            // The time and the viewer's location carry over to the new scene.
            var scene = Content.Scene;
            Playback.TimeSeconds = oldPlayback.TimeSeconds;
            Playback.Seek(oldPlayback.Index, movesTime: false);
            scene.Viewer.Space = scene.FindSpace(oldViewer.Space.Name) ?? scene.Main;
            scene.Viewer.Origin = oldViewer.Origin;
            _notices.Info($"Reloaded {Path.GetFileName(_source.Scene)}");
        }

        return true;
    }

    public void Dispose() => CloseEnvironment();

    private void CloseEnvironment()
    {
        if (Content.OwnsEnvironment)
            Content.Environment?.Dispose();
    }

    private void Open(ContentSource source)
    {
        if (source.Examples.Length == 0)
        {
            _notices.Warn("This window shows its program's own scene, and opens no other.");
        }
        else if (TryLoad(source, isReload: false))
        {
            StartOver();
        }
    }

    private void StartOver()
    {
        Start = Content.Scene.Camera.Pose;
        HeadResets++;
        _orbitMetres = MeasureOrbit();
    }

    private bool TryLoad(ContentSource source, bool isReload)
    {
        try
        {
            // A broken save may name a file that does not exist yet, so a reload adds to the watched files.
            var files = isReload ? _files : new WatchedFiles();

            // A reload keeps a recording, which is not watched. Opening a long one again would hold up every save.
            bool keepsRecording = isReload && Directory.Exists(source.Environment);
            var content = Read(source, files, keepsRecording ? Content.Environment : null);
            if (content.Environment != Content.Environment)
                CloseEnvironment();

            _source = source;
            _files = files;
            Content = content;
            Playback = new Playback(content.Environment);
            Controls = new ControlList(content, _sampleCounts);
            Error = null;
            return true;
        }
        catch (OrielException error)
        {
            Error = error.Message;
            _notices.WarnLoggerOnly(Error);
            return false;
        }
    }

    private ViewerContent Read(ContentSource source, WatchedFiles files, IEnvironment? recording)
    {
        using var watch = new InputWatch(files.Add);
        return source.Open(source.Scene, source.Environment, recording, _notices);
    }

    private string NameOfEnvironment()
    {
        if (_source.Environment is { } name)
            return Path.GetFileName(Path.TrimEndingDirectorySeparator(name));

        return Content.Environment switch
        {
            null => "none",
            SimulatedRoom => "simulated",
            _ => "given",
        };
    }

    /// <summary>The radius of an orbit, which is the median depth of the objects ahead of the start.</summary>
    private float MeasureOrbit()
    {
        var objects = Content.Scene.Main.Objects.Where(sceneObject => sceneObject is { Model.Bounds.IsEmpty: false });
        float[] depths = [.. objects.Select(DepthOf).Where(metres => metres > MinOrbitMetres).Order()];
        return depths.Length == 0 ? DefaultOrbitMetres : depths[depths.Length / 2];

        float DepthOf(SceneObject sceneObject)
        {
            var centre = Vector3.Transform(sceneObject.Model.Bounds.Centre, sceneObject.Matrix);
            return -Start.Inverse.Transform(centre).Z;
        }
    }
}
