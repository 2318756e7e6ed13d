// From a study's folder to its growth table: aligns each eye's visits, and follows its lesions.
// The folder holds study.csv, with the columns eye, file, date (or visit) and outlines. Outlines are
// ROI files or masks, each on its row's image. Run it again after you have corrected some.
// Without an argument it asks for the folders. Headless:
//   fiji --headless -batch Lesion_Growth.ijm "study|results"

// Put in what you know. With 0, it comes from the images or their retina.
fieldOfViewDegrees = 0;

paths = split(getArgument(), "|");
if (paths.length == 0)
    paths = newArray(getDirectory("Study folder"), getDirectory("Folder for the results"));
if (paths.length != 2)
    exit("Give two paths as STUDY|RESULTS.");

study = paths[0];
results = paths[1];
run("Batch Retinal Montage...",
    "series fieldofview=" + fieldOfViewDegrees + " "
    + option("manifest", study + "/study.csv") + option("output", results));

table = results + "/lesions.csv";
if (!File.exists(table))
    exit("study.csv names no outlines. Give it a column of that name.");
rows = split(File.openAsString(table), "\n");
print("Rows of lesions and visits in " + table + ": " + (rows.length - 1));

function option(key, value) {
    if (indexOf(value, "] ") >= 0)
        exit("ImageJ cannot pass a name with \"] \" in it. Rename " + value);
    return key + "=[" + value + "] ";
}
