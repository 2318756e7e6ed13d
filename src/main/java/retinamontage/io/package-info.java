/**
 * Reads and writes images, landmarks, tables, overlays and registration files. Readers turn every
 * fault of a file into an {@link retinamontage.core.InputException} and open no window.
 *
 * <p>Each topic has its entry points before the semicolon, and their helpers after it:
 *
 * <ul>
 *   <li>Untrusted bytes: {@code Limits}; {@code InputFile}, {@code TextEncoding}, {@code
 *       JsonMembers}.
 *   <li>Images in: {@code ImageFiles} and {@code ImagePluses}, which give a {@code SourceImage} or
 *       {@code Slices}; one {@code SliceDecoder} for each format, and {@code Acquisitions} for what
 *       a header says.
 *   <li>Folders and volumes in: {@code ImageFolders}, {@code SourceVolume}; {@code BScanFolder}.
 *   <li>Landmarks and masks in: {@code LandmarkFiles}, {@code RoiLandmarks}, {@code
 *       BScanLandmarks}, {@code FieldMasks}; {@code LandmarkTable}, {@code TextTable}, {@code
 *       TableUnits}.
 *   <li>ROIs: {@code RoiFiles}, {@code RoiWriter}, {@code RoiOutline}, {@code RoiMapper}; {@code
 *       RoiBytes}.
 *   <li>Registrations: {@code RegistrationFile}, {@code RegistrationFile}; {@code DepthMembers}.
 *   <li>Files that appear whole or not at all: {@code OutputFolder}, {@code OutputFile}, {@code
 *       ResultFile}; {@code OutputSet}, {@code OutputRecord}, {@code Staging}, {@code FolderLock},
 *       {@code UnrecordedResults}.
 *   <li>Images and tables out: {@code TiffWriter}, {@code PngWriter}, {@code Jpeg}, {@code Table},
 *       {@code CorrespondenceTable}, {@code Exports}; {@code TiffLayout}.
 *   <li>Figures and overlays: {@code MatchFigure}, {@code OverlapView}, {@code MatchRois}, {@code
 *       FieldOutlines}, {@code ScanAreas}, {@code SurfaceRois}; {@code Pen}, {@code Mark}, {@code
 *       OwnDrawings}.
 *   <li>Reports: {@code Report}, {@code HtmlPage}, {@code Html}; {@code OverlapGraph}, {@code
 *       ResidualChart}, {@code Svg}.
 *   <li>Batches: {@code Study}, {@code EyeFolder}, {@code BatchSummary}; {@code Manifest}, {@code
 *       StudyFolders}, {@code EyeSorter}, {@code EyeState}, {@code BatchIndex}.
 * </ul>
 *
 * <p>Internal: it may change in any release.
 */
package retinamontage.io;
