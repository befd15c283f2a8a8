-- Joins what the kinds prepared into the tables that a search fetches. Rows are numbered within their kind, from 0.

CREATE TYPE kind_name AS ENUM (SELECT DISTINCT kind FROM forms ORDER BY kind);

CREATE TABLE numbered_forms AS
SELECT *, part AS listed_part, row_number() OVER (PARTITION BY kind ORDER BY form_id) - 1 AS form_row,
    dense_rank() OVER (ORDER BY groove) AS groove_id
FROM forms LEFT JOIN series_ids USING (series) ORDER BY form_id;

-- A wheel that is made to order needs a hub under its grooves, which are no deeper than their pitch, or under its teeth.
CREATE TEMP TABLE rims AS
SELECT form_id, min(face_width_mm / count) OVER (PARTITION BY kind, groove) AS depth_mm FROM forms;

CREATE TEMP TABLE sized_listings AS
SELECT listings.* REPLACE (
        coalesce(listings.bore_min_mm, bushings.bore_min_mm) AS bore_min_mm,
        coalesce(listings.bore_max_mm, bushings.bore_max_mm) AS bore_max_mm),
    if(teeth IS NULL, diameter_mm + outside_offset_mm - 2 * depth_mm, tooth_pitch_mm * (cot(pi() / teeth) - 1))
        / shafts_made_hub_ratio() AS made_bore_max_mm, inch.bore_max_mm AS inch_bore_max_mm,
    kind, count, coalesce(tooth_pitch_mm, 0) AS pitch_mm, torque_n_m, coalesce(teeth, round(diameter_mm, 2)) AS size,
    CASE WHEN supply = 'made to order' OR mounting = 'plate' THEN made_to_order_marks()
         WHEN has_gap OR listings.status = 'recalled' THEN supply_gap_marks() ELSE 0 END::DOUBLE AS supply_marks
FROM listings JOIN forms USING (form_id) JOIN rims USING (form_id) LEFT JOIN bushings USING (bushing)
LEFT JOIN bushing_torques USING (bushing) LEFT JOIN shafts_inch_bores inch USING (bushing);

-- A large stock wheel has a hub far smaller than its rim would allow. Where no bore is listed, count on no more than
-- the largest that is listed for a wheel of as many strands, with the same or a finer pitch.
CREATE TEMP TABLE bore_caps AS
SELECT kind, count, pitch_mm, coalesce(max(max(bore_max_mm)) OVER finer, min(max(bore_max_mm)) OVER alike) AS cap_mm
FROM sized_listings GROUP BY kind, count, pitch_mm
WINDOW alike AS (PARTITION BY kind, count), finer AS (alike ORDER BY pitch_mm);

-- Each listing is a wheel of its own. Of one size, the most preferred comes first.
CREATE TABLE wheels AS
WITH every AS (
    SELECT sized_listings.* EXCLUDE (kind, count) REPLACE (
            coalesce(bore_max_mm, if(supply = 'made to order', made_bore_max_mm, NULL), least(coalesce(hub_diameter_mm, diameter_mm) / hub_to_bore_ratio(),
                CASE WHEN supply = 'stock' AND NOT hub_is_listed THEN cap_mm END)) AS bore_max_mm),
        bore_max_mm IS NOT NULL AS bore_is_listed, true AS is_listed
    FROM sized_listings LEFT JOIN bore_caps USING (kind, count, pitch_mm)
    UNION ALL BY NAME
    SELECT form_id, unnest([0, 1]) AS size, unnest([small_mm, large_mm]) AS diameter_mm, unnest([0, mass_kg]) AS mass_kg,
        0 AS supply_marks
    FROM units
)
SELECT every.*, kind, form_row, coalesce(teeth, diameter_mm + pitch_offset_mm + cord_offset_mm) AS pitch_size,
    (row_number() OVER (
        PARTITION BY kind ORDER BY form_id, size, supply_marks, bushing IS NULL, bore_max_mm DESC, every.part
    ) - 1)::INTEGER AS row
FROM every JOIN numbered_forms forms USING (form_id) ORDER BY kind, row;

CREATE TABLE pairs AS
WITH small AS (
    SELECT kind::kind_name AS kind, form_id, row, pitch_size, wheel_ratio,
        size + (units.form_id IS NOT NULL)::INTEGER AS least_large_size
    FROM wheels LEFT JOIN units USING (form_id)
)
SELECT small.kind, small.row AS small_row, large.row AS large_row,
    coalesce(small.wheel_ratio, large.pitch_size / small.pitch_size) AS wheel_ratio
FROM small JOIN wheels large USING (form_id) WHERE large.size >= least_large_size ORDER BY 1, 4, 2, 3;

-- The patches for each `rating` that a duty may ask for: a basis, or 'default'. A layer has one grid for each series.
CREATE TABLE patches AS
WITH requests AS (
    SELECT *, rating_basis AS rating, true AS governs FROM rating_patches
    UNION ALL SELECT *, 'default', use = 'default' FROM rating_patches WHERE use <> 'on request'
)
SELECT * REPLACE (coalesce(x1, 'infinity') AS x1, coalesce(y1, 'infinity') AS y1), series_id AS group_id,
    is_table::INTEGER + 2 * dense_rank() OVER (PARTITION BY rating, series, governs, is_table ORDER BY rating_basis, by_rpm) AS layer
FROM requests JOIN series_ids USING (series) ORDER BY kind, series_id, x0, y0;

CREATE TABLE steps AS FROM step_rows ORDER BY name, group_id, x;

CREATE TABLE wheel_parts AS SELECT part FROM listings UNION SELECT bushing FROM bushings;

-- The cache keeps these four tables only as what the macros give for each kind.
CREATE MACRO forms_of(name) AS TABLE SELECT * EXCLUDE (kind, part) FROM numbered_forms WHERE kind = name;
CREATE MACRO listings_of(name) AS TABLE
    SELECT part, mounting, bushing, bore_is_listed, supply, source, status FROM wheels WHERE kind = name;
CREATE MACRO wheels_of(name) AS TABLE
    SELECT form_row, teeth, diameter_mm, bore_min_mm, bore_max_mm, inch_bore_max_mm, made_bore_max_mm, bore_is_listed,
        mass_kg, supply_marks, torque_n_m, is_listed
    FROM wheels WHERE kind = name;
CREATE MACRO pairs_of(name) AS TABLE SELECT * EXCLUDE (kind) FROM pairs WHERE kind = name::kind_name;
CREATE MACRO patches_of(name) AS TABLE SELECT * EXCLUDE (kind, use, series) FROM patches WHERE kind = name;
