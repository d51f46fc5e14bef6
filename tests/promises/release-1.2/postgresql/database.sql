SELECT pg_catalog.set_config('search_path', '', false);
CREATE TABLE public.dpm_experiment_answer (
    id integer NOT NULL,
    question text,
    text text,
    player_id integer NOT NULL
);
CREATE SEQUENCE public.dpm_experiment_answer_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_answer_id_seq OWNED BY public.dpm_experiment_answer.id;
CREATE TABLE public.dpm_experiment_clockreading (
    id integer NOT NULL,
    seconds double precision
);
CREATE SEQUENCE public.dpm_experiment_clockreading_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_clockreading_id_seq OWNED BY public.dpm_experiment_clockreading.id;
CREATE TABLE public.dpm_experiment_earlierwording (
    id integer NOT NULL,
    name text,
    texts text,
    session_id integer NOT NULL
);
CREATE SEQUENCE public.dpm_experiment_earlierwording_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_earlierwording_id_seq OWNED BY public.dpm_experiment_earlierwording.id;
CREATE TABLE public.dpm_experiment_format (
    id integer NOT NULL,
    version integer
);
CREATE SEQUENCE public.dpm_experiment_format_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_format_id_seq OWNED BY public.dpm_experiment_format.id;
CREATE TABLE public.dpm_experiment_group (
    id integer NOT NULL,
    id_in_subsession integer,
    round_number integer,
    subsession_id integer,
    session_id integer
);
CREATE SEQUENCE public.dpm_experiment_group_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_group_id_seq OWNED BY public.dpm_experiment_group.id;
CREATE TABLE public.dpm_experiment_logentry (
    id integer NOT NULL,
    at double precision,
    action text,
    subject text,
    text text,
    once text
);
CREATE SEQUENCE public.dpm_experiment_logentry_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_logentry_id_seq OWNED BY public.dpm_experiment_logentry.id;
CREATE TABLE public.dpm_experiment_pause (
    id integer NOT NULL,
    began double precision,
    notice text,
    automatic boolean,
    counted double precision
);
CREATE SEQUENCE public.dpm_experiment_pause_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_pause_id_seq OWNED BY public.dpm_experiment_pause.id;
CREATE TABLE public.dpm_experiment_payment (
    id integer NOT NULL,
    kind text,
    amount text,
    reason text,
    list_number integer,
    player_id integer NOT NULL
);
CREATE SEQUENCE public.dpm_experiment_payment_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_payment_id_seq OWNED BY public.dpm_experiment_payment.id;
CREATE TABLE public.dpm_experiment_player (
    id integer NOT NULL,
    id_in_group integer,
    _payoff text,
    round_number integer,
    _role character varying NOT NULL,
    seat integer,
    step text,
    last_step text,
    ending text,
    consented boolean,
    joined_at double precision,
    acted_at double precision,
    leave_at double precision,
    practice_queue text,
    work_queue text,
    work_periods text,
    tasks_done integer,
    task_started double precision,
    held_until double precision,
    timeouts_in_row integer,
    answered integer,
    successes integer,
    check_attempts integer,
    check_answers text,
    reported text,
    report_number integer,
    present_since double precision,
    polled_at double precision,
    listened_at double precision,
    lobby_seconds double precision,
    group_number integer,
    member integer,
    device text,
    screen text,
    touch integer,
    excluded text,
    replaced boolean,
    extra text,
    paused_seconds double precision,
    wordings text,
    timed_out integer,
    successes_by_type text,
    fixed_show_up text,
    dpm_rows integer,
    choice_row integer,
    chosen_queue text,
    chosen_periods text,
    chosen_finished boolean,
    further_parts text,
    scripted integer,
    webdriver integer,
    prolific_study text,
    prolific_session text,
    prolific_status text,
    prolific_code text,
    consent_revoked boolean,
    subsession_id integer,
    group_id integer,
    participant_id integer,
    session_id integer
);
CREATE SEQUENCE public.dpm_experiment_player_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_player_id_seq OWNED BY public.dpm_experiment_player.id;
CREATE TABLE public.dpm_experiment_setup (
    id integer NOT NULL,
    study text,
    seed text,
    arm_seed text,
    session_id integer NOT NULL
);
CREATE SEQUENCE public.dpm_experiment_setup_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_setup_id_seq OWNED BY public.dpm_experiment_setup.id;
CREATE TABLE public.dpm_experiment_subsession (
    id integer NOT NULL,
    round_number integer,
    session_id integer
);
CREATE SEQUENCE public.dpm_experiment_subsession_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_subsession_id_seq OWNED BY public.dpm_experiment_subsession.id;
CREATE TABLE public.dpm_experiment_trial (
    id integer NOT NULL,
    stage text,
    "position" integer,
    task_type text,
    status text,
    success integer,
    answer text,
    seconds double precision,
    focus_losses integer,
    pastes integer,
    input text,
    player_id integer NOT NULL
);
CREATE SEQUENCE public.dpm_experiment_trial_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_trial_id_seq OWNED BY public.dpm_experiment_trial.id;
CREATE TABLE public.dpm_experiment_unmatchedsubmission (
    id integer NOT NULL,
    prolific_id text,
    status text,
    code text
);
CREATE SEQUENCE public.dpm_experiment_unmatchedsubmission_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_unmatchedsubmission_id_seq OWNED BY public.dpm_experiment_unmatchedsubmission.id;
CREATE TABLE public.dpm_experiment_workgroup (
    id integer NOT NULL,
    number integer,
    arm text,
    block integer,
    seed bigint,
    shares text,
    prices text,
    partners text,
    session_id integer NOT NULL
);
CREATE SEQUENCE public.dpm_experiment_workgroup_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_workgroup_id_seq OWNED BY public.dpm_experiment_workgroup.id;
CREATE TABLE public.otree_chatmessage (
    id integer NOT NULL,
    channel character varying(255),
    participant_id integer,
    nickname character varying(255),
    body text,
    "timestamp" double precision
);
CREATE SEQUENCE public.otree_chatmessage_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.otree_chatmessage_id_seq OWNED BY public.otree_chatmessage.id;
CREATE TABLE public.otree_completedgbatwaitpage (
    id integer NOT NULL,
    page_index integer,
    id_in_subsession integer,
    session_id integer
);
CREATE SEQUENCE public.otree_completedgbatwaitpage_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.otree_completedgbatwaitpage_id_seq OWNED BY public.otree_completedgbatwaitpage.id;
CREATE TABLE public.otree_completedgroupwaitpage (
    id integer NOT NULL,
    page_index integer,
    group_id integer,
    session_id integer
);
CREATE SEQUENCE public.otree_completedgroupwaitpage_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.otree_completedgroupwaitpage_id_seq OWNED BY public.otree_completedgroupwaitpage.id;
CREATE TABLE public.otree_completedsubsessionwaitpage (
    id integer NOT NULL,
    page_index integer,
    session_id integer
);
CREATE SEQUENCE public.otree_completedsubsessionwaitpage_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.otree_completedsubsessionwaitpage_id_seq OWNED BY public.otree_completedsubsessionwaitpage.id;
CREATE TABLE public.otree_pagetimebatch (
    id integer NOT NULL,
    text text
);
CREATE SEQUENCE public.otree_pagetimebatch_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.otree_pagetimebatch_id_seq OWNED BY public.otree_pagetimebatch.id;
CREATE TABLE public.otree_participant (
    id integer NOT NULL,
    _vars text,
    session_id integer,
    label character varying(100),
    id_in_session integer,
    payoff text,
    status character varying(50) NOT NULL,
    time_started_utc character varying(50),
    mturk_assignment_id character varying(50),
    mturk_worker_id character varying(50),
    _index_in_pages integer,
    _monitor_note_json character varying(300),
    code character varying(16) NOT NULL,
    _session_code character varying(16),
    visited boolean,
    _last_page_timestamp integer,
    _last_request_timestamp integer,
    is_on_wait_page boolean,
    _current_page_name character varying(200),
    _current_app_name character varying(200),
    _round_number integer,
    _current_form_page_url character varying(500),
    _max_page_index integer,
    _is_bot boolean,
    is_browser_bot boolean,
    _timeout_expiration_time double precision,
    _timeout_page_index integer,
    _waitpage_is_connected boolean,
    _waitpage_tab_hidden boolean,
    _gbat_page_index integer,
    _gbat_grouped boolean
);
CREATE SEQUENCE public.otree_participant_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.otree_participant_id_seq OWNED BY public.otree_participant.id;
CREATE TABLE public.otree_participantvarsfromrest (
    id integer NOT NULL,
    participant_label character varying(255),
    room_name character varying(255),
    _json_data text
);
CREATE SEQUENCE public.otree_participantvarsfromrest_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.otree_participantvarsfromrest_id_seq OWNED BY public.otree_participantvarsfromrest.id;
CREATE TABLE public.otree_roomtosession (
    id integer NOT NULL,
    room_name character varying(255),
    session_id integer
);
CREATE SEQUENCE public.otree_roomtosession_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.otree_roomtosession_id_seq OWNED BY public.otree_roomtosession.id;
CREATE TABLE public.otree_session (
    id integer NOT NULL,
    _vars text,
    config text,
    label character varying,
    code character varying(16) NOT NULL,
    "mturk_HITId" character varying(300),
    "mturk_HITGroupId" character varying(300),
    is_mturk boolean,
    mturk_use_sandbox boolean,
    mturk_expiration double precision,
    mturk_qual_id character varying(50),
    archived boolean,
    comment text,
    _anonymous_code character varying(20) NOT NULL,
    is_demo boolean,
    _admin_report_app_names text,
    _admin_report_num_rounds character varying(255),
    num_participants integer,
    _created integer
);
CREATE SEQUENCE public.otree_session_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.otree_session_id_seq OWNED BY public.otree_session.id;
CREATE TABLE public.otree_taskqueuemessage (
    id integer NOT NULL,
    method character varying(50),
    kwargs_json text,
    epoch_time integer
);
CREATE SEQUENCE public.otree_taskqueuemessage_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.otree_taskqueuemessage_id_seq OWNED BY public.otree_taskqueuemessage.id;
ALTER TABLE ONLY public.dpm_experiment_answer ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_answer_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_clockreading ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_clockreading_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_earlierwording ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_earlierwording_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_format ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_format_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_group ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_group_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_logentry ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_logentry_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_pause ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_pause_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_payment ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_payment_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_player ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_player_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_setup ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_setup_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_subsession ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_subsession_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_trial ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_trial_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_unmatchedsubmission ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_unmatchedsubmission_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_workgroup ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_workgroup_id_seq'::regclass);
ALTER TABLE ONLY public.otree_chatmessage ALTER COLUMN id SET DEFAULT nextval('public.otree_chatmessage_id_seq'::regclass);
ALTER TABLE ONLY public.otree_completedgbatwaitpage ALTER COLUMN id SET DEFAULT nextval('public.otree_completedgbatwaitpage_id_seq'::regclass);
ALTER TABLE ONLY public.otree_completedgroupwaitpage ALTER COLUMN id SET DEFAULT nextval('public.otree_completedgroupwaitpage_id_seq'::regclass);
ALTER TABLE ONLY public.otree_completedsubsessionwaitpage ALTER COLUMN id SET DEFAULT nextval('public.otree_completedsubsessionwaitpage_id_seq'::regclass);
ALTER TABLE ONLY public.otree_pagetimebatch ALTER COLUMN id SET DEFAULT nextval('public.otree_pagetimebatch_id_seq'::regclass);
ALTER TABLE ONLY public.otree_participant ALTER COLUMN id SET DEFAULT nextval('public.otree_participant_id_seq'::regclass);
ALTER TABLE ONLY public.otree_participantvarsfromrest ALTER COLUMN id SET DEFAULT nextval('public.otree_participantvarsfromrest_id_seq'::regclass);
ALTER TABLE ONLY public.otree_roomtosession ALTER COLUMN id SET DEFAULT nextval('public.otree_roomtosession_id_seq'::regclass);
ALTER TABLE ONLY public.otree_session ALTER COLUMN id SET DEFAULT nextval('public.otree_session_id_seq'::regclass);
ALTER TABLE ONLY public.otree_taskqueuemessage ALTER COLUMN id SET DEFAULT nextval('public.otree_taskqueuemessage_id_seq'::regclass);
INSERT INTO public.dpm_experiment_answer VALUES (1, 'satisfaction', '5', 1);
INSERT INTO public.dpm_experiment_answer VALUES (2, 'fairness', '6', 1);
INSERT INTO public.dpm_experiment_answer VALUES (3, 'strategic', '0', 1);
INSERT INTO public.dpm_experiment_answer VALUES (4, 'comment', '=1+1 é', 1);
INSERT INTO public.dpm_experiment_answer VALUES (5, 'survey_job', 'cook', 1);
INSERT INTO public.dpm_experiment_answer VALUES (6, 'satisfaction', '5', 2);
INSERT INTO public.dpm_experiment_answer VALUES (7, 'fairness', '6', 2);
INSERT INTO public.dpm_experiment_answer VALUES (8, 'strategic', '0', 2);
INSERT INTO public.dpm_experiment_answer VALUES (9, 'comment', '=1+1 é', 2);
INSERT INTO public.dpm_experiment_answer VALUES (10, 'survey_job', 'cook', 2);
INSERT INTO public.dpm_experiment_answer VALUES (11, 'satisfaction_1', '1', 3);
INSERT INTO public.dpm_experiment_answer VALUES (12, 'fairness_1', '1', 3);
INSERT INTO public.dpm_experiment_answer VALUES (13, 'satisfaction_2', '1', 3);
INSERT INTO public.dpm_experiment_answer VALUES (14, 'fairness_2', '1', 3);
INSERT INTO public.dpm_experiment_answer VALUES (15, 'preferred_part', '2', 3);
INSERT INTO public.dpm_experiment_answer VALUES (16, 'strategic', '0', 3);
INSERT INTO public.dpm_experiment_answer VALUES (17, 'comment', '=1+1 é', 3);
INSERT INTO public.dpm_experiment_answer VALUES (18, 'survey_job', 'cook', 3);
INSERT INTO public.dpm_experiment_answer VALUES (19, 'satisfaction_1', '1', 4);
INSERT INTO public.dpm_experiment_answer VALUES (20, 'fairness_1', '1', 4);
INSERT INTO public.dpm_experiment_answer VALUES (21, 'satisfaction_2', '1', 4);
INSERT INTO public.dpm_experiment_answer VALUES (22, 'fairness_2', '1', 4);
INSERT INTO public.dpm_experiment_answer VALUES (23, 'preferred_part', '2', 4);
INSERT INTO public.dpm_experiment_answer VALUES (24, 'strategic', '0', 4);
INSERT INTO public.dpm_experiment_answer VALUES (25, 'comment', '=1+1 é', 4);
INSERT INTO public.dpm_experiment_answer VALUES (26, 'survey_job', 'cook', 4);
INSERT INTO public.dpm_experiment_answer VALUES (27, 'satisfaction_1', '1', 5);
INSERT INTO public.dpm_experiment_answer VALUES (28, 'fairness_1', '1', 5);
INSERT INTO public.dpm_experiment_answer VALUES (29, 'satisfaction_2', '1', 5);
INSERT INTO public.dpm_experiment_answer VALUES (30, 'fairness_2', '1', 5);
INSERT INTO public.dpm_experiment_answer VALUES (31, 'preferred_part', '2', 5);
INSERT INTO public.dpm_experiment_answer VALUES (32, 'strategic', '0', 5);
INSERT INTO public.dpm_experiment_answer VALUES (33, 'comment', '=1+1 é', 5);
INSERT INTO public.dpm_experiment_answer VALUES (34, 'survey_job', 'cook', 5);
INSERT INTO public.dpm_experiment_answer VALUES (35, 'satisfaction_1', '1', 6);
INSERT INTO public.dpm_experiment_answer VALUES (36, 'fairness_1', '1', 6);
INSERT INTO public.dpm_experiment_answer VALUES (37, 'satisfaction_2', '1', 6);
INSERT INTO public.dpm_experiment_answer VALUES (38, 'fairness_2', '1', 6);
INSERT INTO public.dpm_experiment_answer VALUES (39, 'preferred_part', '2', 6);
INSERT INTO public.dpm_experiment_answer VALUES (40, 'strategic', '0', 6);
INSERT INTO public.dpm_experiment_answer VALUES (41, 'comment', '=1+1 é', 6);
INSERT INTO public.dpm_experiment_answer VALUES (42, 'survey_job', 'cook', 6);
INSERT INTO public.dpm_experiment_answer VALUES (43, 'satisfaction_1', '1', 7);
INSERT INTO public.dpm_experiment_answer VALUES (44, 'fairness_1', '1', 7);
INSERT INTO public.dpm_experiment_answer VALUES (45, 'satisfaction_2', '1', 7);
INSERT INTO public.dpm_experiment_answer VALUES (46, 'fairness_2', '1', 7);
INSERT INTO public.dpm_experiment_answer VALUES (47, 'preferred_part', '2', 7);
INSERT INTO public.dpm_experiment_answer VALUES (48, 'strategic', '0', 7);
INSERT INTO public.dpm_experiment_answer VALUES (49, 'comment', '=1+1 é', 7);
INSERT INTO public.dpm_experiment_answer VALUES (50, 'survey_job', 'cook', 7);
INSERT INTO public.dpm_experiment_answer VALUES (51, 'satisfaction_1', '1', 8);
INSERT INTO public.dpm_experiment_answer VALUES (52, 'fairness_1', '1', 8);
INSERT INTO public.dpm_experiment_answer VALUES (53, 'satisfaction_2', '1', 8);
INSERT INTO public.dpm_experiment_answer VALUES (54, 'fairness_2', '1', 8);
INSERT INTO public.dpm_experiment_answer VALUES (55, 'preferred_part', '2', 8);
INSERT INTO public.dpm_experiment_answer VALUES (56, 'strategic', '0', 8);
INSERT INTO public.dpm_experiment_answer VALUES (57, 'comment', '=1+1 é', 8);
INSERT INTO public.dpm_experiment_answer VALUES (58, 'survey_job', 'cook', 8);
INSERT INTO public.dpm_experiment_answer VALUES (59, 'satisfaction_1', '1', 9);
INSERT INTO public.dpm_experiment_answer VALUES (60, 'fairness_1', '1', 9);
INSERT INTO public.dpm_experiment_answer VALUES (61, 'satisfaction_2', '1', 9);
INSERT INTO public.dpm_experiment_answer VALUES (62, 'fairness_2', '1', 9);
INSERT INTO public.dpm_experiment_answer VALUES (63, 'preferred_part', '2', 9);
INSERT INTO public.dpm_experiment_answer VALUES (64, 'strategic', '0', 9);
INSERT INTO public.dpm_experiment_answer VALUES (65, 'comment', '=1+1 é', 9);
INSERT INTO public.dpm_experiment_answer VALUES (66, 'survey_job', 'cook', 9);
INSERT INTO public.dpm_experiment_answer VALUES (67, 'satisfaction_1', '1', 10);
INSERT INTO public.dpm_experiment_answer VALUES (68, 'fairness_1', '1', 10);
INSERT INTO public.dpm_experiment_answer VALUES (69, 'satisfaction_2', '1', 10);
INSERT INTO public.dpm_experiment_answer VALUES (70, 'fairness_2', '1', 10);
INSERT INTO public.dpm_experiment_answer VALUES (71, 'preferred_part', '2', 10);
INSERT INTO public.dpm_experiment_answer VALUES (72, 'strategic', '0', 10);
INSERT INTO public.dpm_experiment_answer VALUES (73, 'comment', '=1+1 é', 10);
INSERT INTO public.dpm_experiment_answer VALUES (74, 'survey_job', 'cook', 10);
INSERT INTO public.dpm_experiment_answer VALUES (75, 'satisfaction_1', '1', 15);
INSERT INTO public.dpm_experiment_answer VALUES (76, 'fairness_1', '1', 15);
INSERT INTO public.dpm_experiment_answer VALUES (77, 'satisfaction_2', '1', 15);
INSERT INTO public.dpm_experiment_answer VALUES (78, 'fairness_2', '1', 15);
INSERT INTO public.dpm_experiment_answer VALUES (79, 'preferred_part', '2', 15);
INSERT INTO public.dpm_experiment_answer VALUES (80, 'strategic', '0', 15);
INSERT INTO public.dpm_experiment_answer VALUES (81, 'satisfaction_1', '1', 16);
INSERT INTO public.dpm_experiment_answer VALUES (82, 'fairness_1', '1', 16);
INSERT INTO public.dpm_experiment_answer VALUES (83, 'satisfaction_2', '1', 16);
INSERT INTO public.dpm_experiment_answer VALUES (84, 'fairness_2', '1', 16);
INSERT INTO public.dpm_experiment_answer VALUES (85, 'preferred_part', '2', 16);
INSERT INTO public.dpm_experiment_answer VALUES (86, 'strategic', '0', 16);
INSERT INTO public.dpm_experiment_answer VALUES (87, 'satisfaction_1', '1', 17);
INSERT INTO public.dpm_experiment_answer VALUES (88, 'fairness_1', '1', 17);
INSERT INTO public.dpm_experiment_answer VALUES (89, 'satisfaction_2', '1', 17);
INSERT INTO public.dpm_experiment_answer VALUES (90, 'fairness_2', '1', 17);
INSERT INTO public.dpm_experiment_answer VALUES (91, 'satisfaction_1', '1', 18);
INSERT INTO public.dpm_experiment_answer VALUES (92, 'fairness_1', '1', 18);
INSERT INTO public.dpm_experiment_clockreading VALUES (1, 6.040199516000257);
INSERT INTO public.dpm_experiment_format VALUES (1, 3);
INSERT INTO public.dpm_experiment_group VALUES (1, 1, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (2, 2, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (3, 3, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (4, 4, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (5, 5, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (6, 6, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (7, 7, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (8, 8, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (9, 9, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (10, 10, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (11, 11, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (12, 12, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (13, 13, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (14, 14, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (15, 15, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (16, 16, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (17, 17, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (18, 18, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (19, 19, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (20, 20, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (21, 21, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (22, 22, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (23, 23, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (24, 24, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (25, 25, 1, 1, 1);
INSERT INTO public.dpm_experiment_group VALUES (26, 26, 1, 1, 1);
INSERT INTO public.dpm_experiment_logentry VALUES (1, 1798900416.4956787, 'next-session', 'wshecd0x', 'The server started session wshecd0x with 26 seats.', '');
INSERT INTO public.dpm_experiment_logentry VALUES (2, 1798900418.026123, 'test', 'wshecd0x-3', 'Marked wshecd0x-3 as a test.', ' c53ec9');
INSERT INTO public.dpm_experiment_logentry VALUES (3, 1798900422.6188328, 'submissions', '', 'Read 23 submissions from Prolific''s file. Left out of the data, as they returned theirs or revoked their consent: wshecd0x-13.', ' 6f880d');
INSERT INTO public.dpm_experiment_logentry VALUES (4, 1798900422.6895585, 'erase', 'wshecd0x-14', 'Erased wshecd0x-14.', ' 168d2c');
INSERT INTO public.dpm_experiment_logentry VALUES (5, 1798900422.7308106, 'list', 'wshecd0x', 'Made list 1 of session wshecd0x (£17.99 for 9 people).', ' dc9910');
INSERT INTO public.dpm_experiment_logentry VALUES (6, 1798900422.7752366, 'paid', 'wshecd0x', 'Recorded as paid list 1 of session wshecd0x (£17.99 for 9 people).', ' 417637');
INSERT INTO public.dpm_experiment_logentry VALUES (7, 1798900422.8225172, 'extra', 'wshecd0x-5', 'Added an extra payment of £0.50 for wshecd0x-5.', ' 4db190');
INSERT INTO public.dpm_experiment_payment VALUES (9, 'paid', '0.93', '', 1, 13);
INSERT INTO public.dpm_experiment_payment VALUES (1, 'paid', '1.59', '', 1, 1);
INSERT INTO public.dpm_experiment_payment VALUES (2, 'paid', '1.57', '', 1, 2);
INSERT INTO public.dpm_experiment_payment VALUES (3, 'paid', '2.41', '', 1, 4);
INSERT INTO public.dpm_experiment_payment VALUES (4, 'paid', '2.13', '', 1, 5);
INSERT INTO public.dpm_experiment_payment VALUES (5, 'paid', '2.41', '', 1, 6);
INSERT INTO public.dpm_experiment_payment VALUES (6, 'paid', '2.59', '', 1, 7);
INSERT INTO public.dpm_experiment_payment VALUES (7, 'paid', '2.13', '', 1, 8);
INSERT INTO public.dpm_experiment_payment VALUES (8, 'paid', '2.23', '', 1, 9);
INSERT INTO public.dpm_experiment_payment VALUES (10, 'extra', '0.50', 'A slow page', 0, 5);
INSERT INTO public.dpm_experiment_player VALUES (1, 1, '4.09', 1, '', 1, 'end', 'survey', 'finished', true, 0.05842939300009675, 0.39637859300000855, 1000000000000, '[1, 2, 0, 3]', '[2, 1, 1, 0, 1, 1, 1, 2, 1, 3, 3, 3, 2, 0]', '[2, 4, 7, 10, 14, 17, 20, 22, 25, 28, 31, 34, 37, 40]', 0, 1000000000000, 0, 0, 18, 18, 1, '{"check_1": "3", "check_2": "1", "check_both": "3", "check_whose_earlier": "3", "check_later_earlier": "4"}', '[26, 59, 72, 34]', 1, 0, -1000000000000, -1000000000000, 0, 0, 0, '', '', NULL, '', false, '0', 0, '', 0, '{"sums": 7, "shapes": 4, "product": 3, "words": 4}', '', NULL, 0, '[]', '[]', false, '{}', 0, NULL, '555555555555555555555555', '000000000000000000000000', 'approved', 'FINISHED', false, 1, 1, 1, 1);
INSERT INTO public.dpm_experiment_player VALUES (2, 1, '4.07', 1, '', 2, 'end', 'survey', 'finished', true, 0.41450549299997874, 0.7082557639998868, 1000000000000, '[1, 2, 0, 3]', '[1, 2, 1, 1, 1, 3, 0, 0, 1, 2, 1, 0, 2, 2]', '[2, 4, 7, 10, 13, 16, 19, 22, 26, 29, 32, 34, 39, 41]', 0, 1000000000000, 0, 0, 18, 17, 1, '{"check_1": "2", "check_2": "2", "check_both": "4", "check_whose_earlier": "4", "check_later_earlier": "1"}', '[6, 29, 81, 92]', 2, 0, -1000000000000, -1000000000000, 0, 0, 0, '', '', NULL, '', false, '0', 0, '', 0, '{"sums": 6, "shapes": 5, "product": 4, "words": 2}', '', NULL, 0, '[]', '[]', false, '{}', 0, NULL, '555555555555555555555555', '000000000000000000000001', 'awaiting_review', 'FINISHED', false, 1, 2, 2, 1);
INSERT INTO public.dpm_experiment_player VALUES (3, 1, '4.42', 1, '', 3, 'end', 'chosen', 'finished', true, 0.7218206410000221, 1.0113284389999535, 1000000000000, '[3, 2, 1, 0]', '[0, 0, 0, 0, 0, 1, 1, 1, 0, 1, 1]', '[3, 7, 11, 17, 20, 24, 27, 30, 33, 38, 40]', 7, 1.0108709629998884, 0, 0, 22, 20, 1, '{"check_1": "2", "check_2": "1", "check_both": "4", "check_whose_earlier": "2", "check_later_earlier": "3"}', '[46, 87, 44, 31]', 3, 0, -1000000000000, -1000000000000, 0, 1, 3, '', '', NULL, 'test', false, '0', 0, '', 0, '{"words": 2, "shapes": 3, "sums": 10, "product": 5}', '', 0, 3, '[1, 1, 1, 2, 3, 2, 1]', '[2, 5, 8, 11, 14, 15, 18]', true, '{"dpm": [[0, 0, 0], [12, 13, 16]], "rotation": [[1, 1, 1, 2, 3, 2, 1], [2, 5, 8, 11, 14, 15, 18]]}', 0, NULL, '555555555555555555555555', '000000000000000000000002', 'awaiting_review', 'FINISHED', false, 1, 3, 3, 1);
INSERT INTO public.dpm_experiment_player VALUES (23, 1, '0', 1, '', 23, 'consent', '', '', false, 1000000000000, 0, 1000000000000, '[]', '[]', '[]', 0, 1000000000000, 0, 0, 0, 0, 0, '{}', '[]', 0, 0, -1000000000000, -1000000000000, 0, 0, 0, '', '', NULL, '', false, '0', 0, '', 0, '{}', '', NULL, 0, '[]', '[]', false, '{}', 0, NULL, '', '', '', '', false, 1, 23, 23, 1);
INSERT INTO public.dpm_experiment_player VALUES (24, 1, '0', 1, '', 24, 'consent', '', '', false, 1000000000000, 0, 1000000000000, '[]', '[]', '[]', 0, 1000000000000, 0, 0, 0, 0, 0, '{}', '[]', 0, 0, -1000000000000, -1000000000000, 0, 0, 0, '', '', NULL, '', false, '0', 0, '', 0, '{}', '', NULL, 0, '[]', '[]', false, '{}', 0, NULL, '', '', '', '', false, 1, 24, 24, 1);
INSERT INTO public.dpm_experiment_player VALUES (25, 1, '0', 1, '', 25, 'consent', '', '', false, 1000000000000, 0, 1000000000000, '[]', '[]', '[]', 0, 1000000000000, 0, 0, 0, 0, 0, '{}', '[]', 0, 0, -1000000000000, -1000000000000, 0, 0, 0, '', '', NULL, '', false, '0', 0, '', 0, '{}', '', NULL, 0, '[]', '[]', false, '{}', 0, NULL, '', '', '', '', false, 1, 25, 25, 1);
INSERT INTO public.dpm_experiment_player VALUES (26, 1, '0', 1, '', 26, 'consent', '', '', false, 1000000000000, 0, 1000000000000, '[]', '[]', '[]', 0, 1000000000000, 0, 0, 0, 0, 0, '{}', '[]', 0, 0, -1000000000000, -1000000000000, 0, 0, 0, '', '', NULL, '', false, '0', 0, '', 0, '{}', '', NULL, 0, '[]', '[]', false, '{}', 0, NULL, '', '', '', '', false, 1, 26, 26, 1);
INSERT INTO public.dpm_experiment_player VALUES (4, 1, '4.91', 1, '', 4, 'end', 'chosen', 'finished', true, 1.040044025999805, 1.3951978779998626, 1000000000000, '[1, 2, 0, 3]', '[2, 0, 1, 1, 3, 1, 1, 0, 0, 0, 0, 0, 0]', '[2, 5, 9, 12, 15, 18, 20, 25, 31, 35, 40, 41, 42]', 5, 1.3945247879998988, 0, 0, 22, 22, 1, '{"check_1": "4", "check_2": "1", "check_both": "1", "check_whose_earlier": "2", "check_later_earlier": "3"}', '[49, 87, 8, 54]', 4, 0, -1000000000000, -1000000000000, 0, 2, 3, '', '', NULL, '', false, '0', 0, '', 0, '{"sums": 5, "shapes": 2, "product": 13, "words": 2}', '', 4, 3, '[0, 0, 0, 0, 0]', '[9, 13, 14, 17, 18]', true, '{"dpm": [[0, 0, 0, 0, 0], [9, 13, 14, 17, 18]], "rotation": [[2, 1, 1, 1, 3, 2, 1], [1, 4, 7, 10, 12, 15, 16]]}', 0, NULL, '555555555555555555555555', '000000000000000000000003', 'approved', 'FINISHED', false, 1, 4, 4, 1);
INSERT INTO public.dpm_experiment_player VALUES (18, 1, '0', 1, '', 18, 'second_part', '', '', true, 5.4561654720002934, 5.711176456000203, 725.7107891850003, '[3, 2, 0, 1]', '[3, 3, 3, 2, 3, 2, 3, 2, 3, 3, 1, 3, 3, 2, 0, 0, 0]', '[1, 4, 8, 9, 13, 14, 15, 18, 19, 21, 23, 26, 29, 31, 34, 37, 40]', 1, 5.710789185000294, 0, 0, 15, 15, 1, '{"check_1": "2", "check_2": "3", "check_both": "3", "check_whose_earlier": "2", "check_later_earlier": "4"}', '[47, 3, 84, 27]', 15, 0, -1000000000000, -1000000000000, 0, 13, 3, '', '', NULL, '', false, '0', 0, '', 0, '{"words": 8, "shapes": 4, "product": 1, "sums": 2}', '', NULL, 0, '[]', '[]', false, '{"dpm": [[2, 2, 3, 2, 3, 3, 3], [2, 3, 9, 10, 11, 14, 17]], "rotation": [[2, 1, 1, 2, 1, 0], [3, 5, 7, 10, 12, 15]]}', 0, NULL, '555555555555555555555555', '000000000000000000000011', 'active', 'FINISHED', false, 1, 18, 18, 1);
INSERT INTO public.dpm_experiment_player VALUES (5, 1, '5.13', 1, '', 5, 'end', 'chosen', 'finished', true, 1.465718066999898, 1.8434023079998951, 1000000000000, '[1, 3, 0, 2]', '[1, 2, 1, 3, 0, 0, 0, 0, 0, 0, 2, 0, 0]', '[2, 4, 7, 10, 11, 16, 20, 23, 26, 29, 31, 33, 39]', 3, 1.8430756079999355, 0, 0, 20, 19, 1, '{"check_1": "1", "check_2": "4", "check_both": "1", "check_whose_earlier": "1", "check_later_earlier": "1"}', '[94, 100, 98, 12]', 5, 0, -1000000000000, -1000000000000, 0, 3, 3, '', '', NULL, '', false, '0.50', 0, '', 0, '{"sums": 2, "words": 2, "product": 12, "shapes": 3}', '', 4, 4, '[0, 0, 0]', '[8, 11, 15]', true, '{"dpm": [[0, 0, 0], [8, 11, 15]], "rotation": [[1, 1, 1, 1, 3, 0], [3, 6, 9, 10, 13, 15]]}', 0, NULL, '555555555555555555555555', '000000000000000000000004', 'awaiting_review', 'FINISHED', false, 1, 5, 5, 1);
INSERT INTO public.dpm_experiment_player VALUES (6, 1, '4.91', 1, '', 6, 'end', 'chosen', 'finished', true, 1.8691451820000111, 2.3425663670000176, 1000000000000, '[3, 0, 1, 2]', '[2, 2, 2, 2, 3, 3, 3, 2, 2, 2, 2, 2, 3, 1, 1, 3, 2, 0, 1, 0]', '[1, 3, 4, 9, 10, 14, 15, 16, 17, 19, 20, 21, 23, 25, 28, 31, 34, 36, 39, 42]', 6, 2.342224994999924, 0, 0, 30, 28, 1, '{"check_1": "4", "check_2": "1", "check_both": "1", "check_whose_earlier": "3", "check_later_earlier": "2"}', '[19, 8, 91, 89]', 6, 0, -1000000000000, -1000000000000, 0, 4, 3, '', '', NULL, '', false, '0', 0, '', 0, '{"words": 7, "product": 3, "sums": 4, "shapes": 14}', '', 4, 3, '[2, 3, 2, 2, 2, 2]', '[1, 4, 7, 13, 17, 18]', true, '{"dpm": [[2, 3, 2, 2, 2, 2], [1, 4, 7, 13, 17, 18]], "rotation": [[0, 1, 0, 0], [3, 8, 11, 15]]}', 0, NULL, '555555555555555555555555', '000000000000000000000005', 'awaiting_review', 'FINISHED', false, 1, 6, 6, 1);
INSERT INTO public.dpm_experiment_player VALUES (7, 1, '5.09', 1, '', 7, 'end', 'chosen', 'finished', true, 2.375737782999977, 2.7035677639998994, 1000000000000, '[1, 2, 3, 0]', '[3, 1, 3, 1, 0, 2, 0, 0, 0, 0, 0, 0, 0]', '[1, 4, 7, 10, 13, 16, 19, 23, 31, 32, 33, 35, 38]', 6, 2.7030967169998803, 0, 0, 23, 23, 1, '{"check_1": "2", "check_2": "1", "check_both": "2", "check_whose_earlier": "4", "check_later_earlier": "4"}', '[100, 84, 99, 68]', 7, 0, -1000000000000, -1000000000000, 0, 5, 3, '', '', NULL, '', false, '0', 0, '', 0, '{"sums": 3, "shapes": 2, "words": 3, "product": 15}', '', 4, 2, '[0, 0, 0, 0, 0, 0]', '[7, 9, 12, 13, 15, 16]', true, '{"dpm": [[0, 0, 0, 0, 0, 0], [7, 9, 12, 13, 15, 16]], "rotation": [[1, 1, 0, 1, 3, 0], [1, 4, 7, 11, 14, 15]]}', 0, NULL, '555555555555555555555555', '000000000000000000000006', 'awaiting_review', 'FINISHED', false, 1, 7, 7, 1);
INSERT INTO public.dpm_experiment_player VALUES (19, 1, '0', 1, '', 19, 'work', '', '', true, 5.721687793000228, 5.8215982070003065, 725.8211496140002, '[0, 2, 1, 3]', '[1, 1, 2, 1, 1, 3, 2, 2, 0, 0, 0, 0]', '[2, 5, 7, 10, 13, 16, 18, 21, 24, 34, 39, 42]', 1, 5.8211496140002055, 5.811748393000244, 0, 5, 4, 1, '{"check_1": "4", "check_2": "4", "check_both": "1", "check_whose_earlier": "1", "check_later_earlier": "2"}', '[85, 87, 86, 7]', 16, 0, -1000000000000, -1000000000000, 0, 14, 3, '', '', NULL, '', false, '0', 0, '', 0, '{"product": 1, "shapes": 1, "sums": 1, "words": 1}', '', NULL, 0, '[]', '[]', false, '{"dpm": [[0, 0, 0, 0], [8, 12, 13, 18]], "rotation": [[1, 2, 0, 0, 3], [2, 5, 8, 12, 16]]}', 0, NULL, '555555555555555555555555', '000000000000000000000012', 'active', 'FINISHED', false, 1, 19, 19, 1);
INSERT INTO public.dpm_experiment_player VALUES (20, 1, '0', 1, '', 20, 'report', '', '', true, 5.838548993000131, 5.929802191000135, 605.9298021910001, '[0, 3, 1, 2]', '[]', '[]', 0, 1000000000000, 0, 0, 4, 4, 1, '{"check_1": "2", "check_2": "4", "check_both": "3", "check_whose_earlier": "3", "check_later_earlier": "4"}', '[]', 0, 0, -1000000000000, -1000000000000, 0, 0, 0, '', '', NULL, '', false, '0', 0, '', 0, '{"product": 1, "words": 1, "sums": 1, "shapes": 1}', '', NULL, 0, '[]', '[]', false, '{}', 0, NULL, '555555555555555555555555', '000000000000000000000013', 'active', 'FINISHED', false, 1, 20, 20, 1);
INSERT INTO public.dpm_experiment_player VALUES (21, 1, '0', 1, '', 21, 'practice', '', '', true, 5.941606717000241, 5.967971384000293, 725.9566034030001, '[0, 2, 1, 3]', '[]', '[]', 1, 1000000000000, 0, 0, 1, 1, 1, '{"check_1": "1", "check_2": "3", "check_both": "4", "check_whose_earlier": "1", "check_later_earlier": "4"}', '[]', 0, 0, -1000000000000, -1000000000000, 0, 0, 0, '', '', NULL, '', false, '0', 0, '', 0, '{"product": 1}', '', NULL, 0, '[]', '[]', false, '{}', 0, NULL, '555555555555555555555555', '000000000000000000000014', 'active', 'FINISHED', false, 1, 21, 21, 1);
INSERT INTO public.dpm_experiment_player VALUES (22, 1, '0', 1, '', 22, 'consent', '', '', false, 5.9743936280001435, 5.977639607000356, 1000000000000, '[]', '[]', '[]', 0, 1000000000000, 0, 0, 0, 0, 0, '{}', '[]', 0, 0, -1000000000000, -1000000000000, 0, 0, 0, '', '', NULL, '', false, '0', 0, '', 0, '{}', '', NULL, 0, '[]', '[]', false, '{}', 0, NULL, '555555555555555555555555', '000000000000000000000015', 'active', 'FINISHED', false, 1, 22, 22, 1);
INSERT INTO public.dpm_experiment_player VALUES (8, 1, '4.63', 1, '', 8, 'end', 'chosen', 'finished', true, 2.7436784089998127, 3.0980216800001017, 1000000000000, '[2, 1, 3, 0]', '[0, 0, 0, 0, 0, 0, 2, 1, 0, 0, 3, 0]', '[4, 10, 14, 15, 18, 20, 23, 26, 29, 34, 37, 40]', 4, 3.097496091000039, 0, 0, 20, 19, 1, '{"check_1": "1", "check_2": "2", "check_both": "2", "check_whose_earlier": "2", "check_later_earlier": "3"}', '[78, 59, 73, 70]', 8, 0, -1000000000000, -1000000000000, 0, 6, 3, '', '', NULL, '', false, '0', 0, '', 0, '{"shapes": 2, "sums": 3, "words": 2, "product": 12}', '', 0, 1, '[0, 0, 0, 1]', '[3, 6, 11, 16]', true, '{"dpm": [[0, 0, 0, 0, 0, 0], [1, 3, 4, 6, 11, 18]], "rotation": [[0, 0, 0, 1], [3, 6, 11, 16]]}', 0, NULL, '555555555555555555555555', '000000000000000000000007', 'awaiting_review', 'FINISHED', false, 1, 8, 8, 1);
INSERT INTO public.dpm_experiment_player VALUES (9, 1, '4.73', 1, '', 9, 'end', 'chosen', 'finished', true, 3.127190341999949, 3.5317684940000618, 1000000000000, '[0, 1, 3, 2]', '[1, 3, 1, 1, 1, 1, 3, 1, 1, 1, 3, 3, 1, 1, 1, 2, 2]', '[2, 3, 7, 8, 9, 14, 15, 16, 18, 19, 24, 27, 30, 33, 36, 37, 40]', 8, 3.5313151039999866, 0, 0, 29, 27, 1, '{"check_1": "3", "check_2": "4", "check_both": "4", "check_whose_earlier": "1", "check_later_earlier": "3"}', '[10, 47, 29, 79]', 9, 0, -1000000000000, -1000000000000, 0, 7, 3, '', '', NULL, '', false, '0', 0, '', 0, '{"product": 1, "sums": 12, "words": 11, "shapes": 3}', '', 4, 4, '[3, 1, 3, 3, 3, 3, 3, 3]', '[1, 3, 4, 7, 9, 15, 17, 18]', true, '{"dpm": [[3, 1, 3, 3, 3, 3, 3, 3], [1, 3, 4, 7, 9, 15, 17, 18]], "rotation": [[1, 2, 2, 2, 2, 0, 3], [2, 5, 8, 10, 13, 14, 18]]}', 0, NULL, '555555555555555555555555', '000000000000000000000008', 'awaiting_review', 'FINISHED', false, 1, 9, 9, 1);
INSERT INTO public.dpm_experiment_player VALUES (10, 1, '5.03', 1, '', 10, 'end', 'chosen', 'finished', true, 3.562687151000091, 4.0119722629999615, 1000000000000, '[2, 1, 0, 3]', '[2, 0, 1, 3, 1, 3, 0, 1, 1, 1, 0, 1, 1, 1]', '[1, 4, 7, 10, 12, 15, 18, 21, 24, 31, 34, 39, 40, 41]', 8, 4.011512624000034, 0, 0, 26, 26, 1, '{"check_1": "1", "check_2": "3", "check_both": "3", "check_whose_earlier": "3", "check_later_earlier": "4"}', '[89, 94, 25, 62]', 10, 0, -1000000000000, -1000000000000, 0, 8, 3, '', '', NULL, '', false, '0', 0, '', 0, '{"shapes": 2, "sums": 12, "product": 4, "words": 8}', '', 0, 4, '[3, 1, 3, 1, 1, 3, 3, 3]', '[1, 4, 6, 9, 12, 14, 16, 18]', true, '{"dpm": [[0, 1, 1, 1, 0, 0], [3, 4, 7, 9, 13, 15]], "rotation": [[3, 1, 3, 1, 1, 3, 3, 3], [1, 4, 6, 9, 12, 14, 16, 18]]}', 0, NULL, '555555555555555555555555', '000000000000000000000009', 'rejected', 'FINISHED', false, 1, 10, 10, 1);
INSERT INTO public.dpm_experiment_player VALUES (11, 1, '0', 1, '', 11, 'end', 'consent', 'no_consent', false, 4.039468837000186, 4.046463969000115, 1000000000000, '[]', '[]', '[]', 0, 1000000000000, 0, 0, 0, 0, 0, '{}', '[]', 0, 0, -1000000000000, -1000000000000, 0, 0, 0, '', '', NULL, '', false, '0', 0, '', 0, '{}', '', NULL, 0, '[]', '[]', false, '{}', 0, NULL, '555555555555555555555555', '00000000000000000000000a', 'awaiting_review', 'FINISHED', false, 1, 11, 11, 1);
INSERT INTO public.dpm_experiment_player VALUES (12, 1, '1.21', 1, '', 12, 'end', 'work', 'left', true, 4.061910569000247, 4.16706867500011, 1000000000000, '[2, 3, 0, 1]', '[0, 0, 1, 2, 1, 0, 0, 2]', '[5, 13, 24, 27, 30, 33, 37, 42]', 0, 1000000000000, 0, 0, 4, 4, 1, '{"check_1": "1", "check_2": "3", "check_both": "3", "check_whose_earlier": "2", "check_later_earlier": "1"}', '[79, 62, 38, 63]', 11, 0, -1000000000000, -1000000000000, 0, 9, 3, '', '', NULL, '', false, '0', 0, '', 0, '{"shapes": 1, "words": 1, "product": 1, "sums": 1}', '', NULL, 0, '[]', '[]', false, '{"dpm": [[0], [10]], "rotation": [[1, 1, 3, 2, 1, 2], [2, 5, 8, 11, 13, 16]]}', 0, NULL, '555555555555555555555555', '00000000000000000000000b', 'awaiting_review', 'FINISHED', false, 1, 12, 12, 1);
INSERT INTO public.dpm_experiment_player VALUES (13, 1, '0.93', 1, '', 13, 'end', 'report', 'left', true, 4.183274944000232, 4.269963255000221, 1000000000000, '[3, 0, 1, 2]', '[]', '[]', 0, 1000000000000, 0, 0, 4, 4, 1, '{"check_1": "4", "check_2": "4", "check_both": "2", "check_whose_earlier": "4", "check_later_earlier": "3"}', '[]', 0, 0, -1000000000000, -1000000000000, 0, 0, 0, '', '', NULL, 'withdrawn', false, '0', 0, '', 0, '{"words": 1, "product": 1, "sums": 1, "shapes": 1}', '', NULL, 0, '[]', '[]', false, '{}', 0, NULL, '555555555555555555555555', '00000000000000000000000c', 'returned', 'FINISHED', false, 1, 13, 13, 1);
INSERT INTO public.dpm_experiment_player VALUES (15, 1, '0', 1, '', 15, 'chosen', '', '', true, 4.3849754020002365, 4.771345773000121, 724.7708339150001, '[2, 0, 1, 3]', '[2, 2, 0, 1, 0, 0, 3, 3, 3, 2, 3, 2, 3, 3, 2]', '[1, 4, 7, 12, 14, 19, 22, 24, 31, 32, 36, 37, 38, 40, 42]', 1, 4.770833915000139, 0, 0, 20, 20, 1, '{"check_1": "2", "check_2": "4", "check_both": "3", "check_whose_earlier": "3", "check_later_earlier": "2"}', '[80, 60, 64, 87]', 12, 0, -1000000000000, -1000000000000, 0, 10, 3, '', '', NULL, '', false, '0', 0, '', 0, '{"shapes": 7, "product": 4, "sums": 2, "words": 7}', '', 4, 1, '[2, 2, 2, 2, 2]', '[10, 12, 13, 14, 16]', false, '{"dpm": [[2, 2, 2, 2, 2], [10, 12, 13, 14, 16]], "rotation": [[1, 1, 1, 2, 2, 2], [3, 5, 8, 10, 13, 16]]}', 0, NULL, '555555555555555555555555', '00000000000000000000000e', 'active', 'FINISHED', false, 1, 15, 15, 1);
INSERT INTO public.dpm_experiment_player VALUES (16, 1, '0', 1, '', 16, 'choice', '', '', true, 4.790409928000145, 5.120927294000239, 605.1209272940002, '[3, 2, 0, 1]', '[2, 0, 0, 2, 2, 2, 0, 2, 1, 0, 0, 2]', '[3, 4, 8, 14, 17, 18, 23, 28, 31, 34, 39, 42]', 0, 1000000000000, 0, 0, 16, 16, 1, '{"check_1": "3", "check_2": "2", "check_both": "2", "check_whose_earlier": "4", "check_later_earlier": "2"}', '[48, 7, 42, 6]', 13, 0, -1000000000000, -1000000000000, 0, 11, 3, '', '', NULL, '', false, '0', 0, '', 0, '{"words": 1, "shapes": 7, "product": 6, "sums": 2}', '', NULL, 0, '[]', '[]', false, '{"dpm": [[2, 2, 0, 0, 2], [3, 12, 15, 16, 18]], "rotation": [[2, 1, 0, 0, 0], [3, 6, 9, 14, 17]]}', 0, NULL, '555555555555555555555555', '00000000000000000000000f', 'active', 'FINISHED', false, 1, 16, 16, 1);
INSERT INTO public.dpm_experiment_player VALUES (17, 1, '0', 1, '', 17, 'survey', '', '', true, 5.1317573490002815, 5.44686565200027, 605.4468656520003, '[2, 1, 0, 3]', '[1, 0, 1, 2, 1, 2, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]', '[1, 4, 8, 11, 12, 15, 17, 21, 22, 23, 24, 25, 26, 29, 31, 32, 38, 41]', 0, 1000000000000, 0, 0, 22, 22, 1, '{"check_1": "3", "check_2": "2", "check_both": "4", "check_whose_earlier": "3", "check_later_earlier": "3"}', '[54, 77, 89, 12]', 14, 0, -1000000000000, -1000000000000, 0, 12, 3, '', '', NULL, '', false, '0', 0, '', 0, '{"shapes": 3, "sums": 15, "product": 3, "words": 1}', '', NULL, 0, '[]', '[]', false, '{"dpm": [[1, 1, 1, 1], [2, 3, 8, 11]], "rotation": [[1, 0, 2, 2, 2, 2], [3, 6, 9, 12, 14, 16]]}', 0, NULL, '555555555555555555555555', '000000000000000000000010', 'active', 'FINISHED', false, 1, 17, 17, 1);
INSERT INTO public.dpm_experiment_player VALUES (14, 1, '0', 1, '', 14, 'end', 'report', 'left', true, 1000000000000, 0, 1000000000000, '[]', '[]', '[]', 0, 1000000000000, 0, 0, 0, 0, 0, '{}', '[]', 0, 0, -1000000000000, -1000000000000, 0, 0, 0, '', '', NULL, 'erased', false, '0.37', 0, '', 0, '{}', '0.56', NULL, 0, '[]', '[]', false, '{}', 0, NULL, '555555555555555555555555', '', 'awaiting_review', '', false, 1, 14, 14, 1);
INSERT INTO public.dpm_experiment_setup VALUES (1, '{"format":3,"title":"A study of work, with a paid choice","consent":"You take part **freely**.","debrief":"","contact":"The lab, <lab@example.org>","language":"en","recruitment":"prolific","seats":26,"seat_labels":[],"secret_links":false,"allow_phones":true,"group_size":3,"tasks_per_person":14,"practice_per_type":1,"check_attempts":2,"prediction":"ranked","matching":"earlier","design":"crossover","arms":["dpm","rotation"],"block_repeats":1,"bound":3.0,"planned_groups_per_arm":null,"tasks":[{"name":"product","bin":"x","kind":"","source":"from dpm_engine.tasks import Number, Task, picture_of_text\n\n\nclass Product(Task):\n    title = \"Multiplying\"\n    help = \"Multiply the two numbers and type the result.\"\n    entry = Number()\n    difficulty = 20\n\n    def make(self, rng):\n        return rng.randint(11, self.difficulty + 11), rng.randint(3, 9)\n\n    def draw(self, puzzle):\n        return picture_of_text([f\"{puzzle[0]} × {puzzle[1]}\"])\n\n    def solve(self, puzzle):\n        return str(puzzle[0] * puzzle[1])","files":[],"words":[],"weight":2.0,"arrivals":[1.0],"seconds":120.0,"difficulty":60,"per_success":"0.12"},{"name":"sums","bin":"x","kind":"addition","source":"","files":[],"words":[],"weight":1.0,"arrivals":[3.0,1.0],"seconds":120.0,"difficulty":null,"per_success":null},{"name":"shapes","bin":"y","kind":"","source":"","files":[],"words":[],"weight":1.0,"arrivals":[1.0],"seconds":120.0,"difficulty":null,"per_success":null},{"name":"words","bin":"y","kind":"","source":"","files":[],"words":["apfel","birne","leben nebel","wolke","tisch","stuhl","blume","vogel","katze","pferd","regen gerne","sonne","kerze","lampe","brief","insel","wiese","farbe","musik","nacht"],"weight":1.0,"arrivals":[1.0],"seconds":120.0,"difficulty":null,"per_success":null}],"pay":{"currency":"GBP","show_up":"2.5","per_task":"0.01","per_success":"0.07","per_lobby_minute":"0.10","early_exit":"pro-rata","platform_fee":0.333,"tax":0.0},"timing":{"lobby_seconds":300.0,"idle_seconds":600.0,"feedback_seconds":0.0,"grace_seconds":2.0,"wrong_answer_seconds":0.0},"codes":{"finished":"FINISHED","no_consent":"NOCONSENT","failed_check":"FAILED","no_group":"","idle":"IDLE","left":"","stopped":""},"text":{},"survey":[{"name":"job","question":"What is your job?","kind":"text","min":null,"max":null,"options":[],"low":"","high":"","required":false}],"part_survey":true,"choice":{"tasks":6,"amounts":["-0.1","0","0.05","0.25"]},"rules_first":true,"returned":"exclude"}', '6c8f73214d4f40f78823cafa50807c52', '73191574648', 1);
INSERT INTO public.dpm_experiment_subsession VALUES (1, 1, 1);
INSERT INTO public.dpm_experiment_trial VALUES (1, 'practice', 1, 'sums', 'answered', 1, '210', 0.03, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (2, 'practice', 2, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (3, 'practice', 3, 'product', 'answered', 1, '512', 0.01, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (4, 'practice', 4, 'words', 'answered', 1, 'stuhl', 0.01, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (5, 'work', 1, 'shapes', 'answered', 1, '2', 0.01, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (6, 'work', 2, 'sums', 'answered', 1, '295', 0.02, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (7, 'work', 3, 'sums', 'answered', 1, '253', 0.01, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (8, 'work', 4, 'product', 'answered', 1, '80', 0.01, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (9, 'work', 5, 'sums', 'answered', 1, '295', 0.01, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (10, 'work', 6, 'sums', 'answered', 1, '227', 0.01, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (11, 'work', 7, 'sums', 'answered', 1, '250', 0.02, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (12, 'work', 8, 'shapes', 'answered', 1, '5', 0.02, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (13, 'work', 9, 'sums', 'answered', 1, '210', 0.01, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (14, 'work', 10, 'words', 'answered', 1, 'nacht', 0.01, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (15, 'work', 11, 'words', 'answered', 1, 'wiese', 0.01, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (16, 'work', 12, 'words', 'answered', 1, 'musik', 0.02, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (17, 'work', 13, 'shapes', 'answered', 1, '3', 0.02, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (18, 'work', 14, 'product', 'answered', 1, '56', 0.01, 0, 0, 'direct', 1);
INSERT INTO public.dpm_experiment_trial VALUES (19, 'practice', 1, 'sums', 'answered', 1, '166', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (20, 'practice', 2, 'shapes', 'answered', 1, '5', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (21, 'practice', 3, 'product', 'answered', 1, '60', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (22, 'practice', 4, 'words', 'answered', 1, 'tisch', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (23, 'work', 1, 'sums', 'answered', 0, '197', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (24, 'work', 2, 'shapes', 'answered', 1, '5', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (25, 'work', 3, 'sums', 'answered', 1, '266', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (26, 'work', 4, 'sums', 'answered', 1, '263', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (27, 'work', 5, 'sums', 'answered', 1, '223', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (28, 'work', 6, 'words', 'answered', 1, 'sonne', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (29, 'work', 7, 'product', 'answered', 1, '497', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (30, 'work', 8, 'product', 'answered', 1, '224', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (31, 'work', 9, 'sums', 'answered', 1, '253', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (32, 'work', 10, 'shapes', 'answered', 1, '6', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (33, 'work', 11, 'sums', 'answered', 1, '277', 0.02, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (34, 'work', 12, 'product', 'answered', 1, '285', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (35, 'work', 13, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (36, 'work', 14, 'shapes', 'answered', 1, '3', 0.01, 0, 0, 'direct', 2);
INSERT INTO public.dpm_experiment_trial VALUES (37, 'practice', 1, 'words', 'answered', 1, 'tisch', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (38, 'practice', 2, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (39, 'practice', 3, 'sums', 'answered', 1, '349', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (40, 'practice', 4, 'product', 'answered', 1, '343', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (41, 'work', 1, 'product', 'answered', 0, '197', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (42, 'work', 2, 'product', 'answered', 0, '197', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (43, 'work', 3, 'product', 'answered', 1, '441', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (44, 'work', 4, 'product', 'answered', 1, '240', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (45, 'work', 5, 'product', 'answered', 1, '176', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (46, 'work', 6, 'sums', 'answered', 1, '251', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (47, 'work', 7, 'sums', 'answered', 1, '282', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (48, 'work', 8, 'sums', 'answered', 1, '307', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (49, 'work', 9, 'product', 'answered', 1, '65', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (50, 'work', 10, 'sums', 'answered', 1, '276', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (51, 'work', 11, 'sums', 'answered', 1, '318', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (52, 'chosen', 1, 'sums', 'answered', 1, '317', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (53, 'chosen', 2, 'sums', 'answered', 1, '275', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (54, 'chosen', 3, 'sums', 'answered', 1, '275', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (55, 'chosen', 4, 'shapes', 'answered', 1, '6', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (56, 'chosen', 5, 'words', 'answered', 1, 'lampe', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (57, 'chosen', 6, 'shapes', 'answered', 1, '1', 0.02, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (58, 'chosen', 7, 'sums', 'answered', 1, '301', 0.01, 0, 0, 'direct', 3);
INSERT INTO public.dpm_experiment_trial VALUES (59, 'practice', 1, 'sums', 'answered', 1, '292', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (60, 'practice', 2, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (61, 'practice', 3, 'product', 'answered', 1, '350', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (62, 'practice', 4, 'words', 'answered', 1, 'farbe', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (63, 'work', 1, 'shapes', 'answered', 1, '2', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (64, 'work', 2, 'product', 'answered', 1, '120', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (65, 'work', 3, 'sums', 'answered', 1, '202', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (66, 'work', 4, 'sums', 'answered', 1, '181', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (67, 'work', 5, 'words', 'answered', 1, 'wolke', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (68, 'work', 6, 'sums', 'answered', 1, '226', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (69, 'work', 7, 'sums', 'answered', 1, '191', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (70, 'work', 8, 'product', 'answered', 1, '287', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (71, 'work', 9, 'product', 'answered', 1, '60', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (72, 'work', 10, 'product', 'answered', 1, '280', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (73, 'work', 11, 'product', 'answered', 1, '330', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (74, 'work', 12, 'product', 'answered', 1, '124', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (75, 'work', 13, 'product', 'answered', 1, '488', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (76, 'chosen', 1, 'product', 'answered', 1, '205', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (77, 'chosen', 2, 'product', 'answered', 1, '114', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (78, 'chosen', 3, 'product', 'answered', 1, '496', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (79, 'chosen', 4, 'product', 'answered', 1, '252', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (80, 'chosen', 5, 'product', 'answered', 1, '400', 0.01, 0, 0, 'direct', 4);
INSERT INTO public.dpm_experiment_trial VALUES (81, 'practice', 1, 'sums', 'answered', 1, '205', 0.01, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (82, 'practice', 2, 'words', 'answered', 1, 'vogel', 0.01, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (83, 'practice', 3, 'product', 'answered', 1, '141', 0.01, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (84, 'practice', 4, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (85, 'work', 1, 'sums', 'answered', 0, '197', 0.01, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (86, 'work', 2, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (87, 'work', 3, 'sums', 'answered', 1, '236', 0.01, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (88, 'work', 4, 'words', 'answered', 1, 'wiese', 0.02, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (89, 'work', 5, 'product', 'answered', 1, '287', 0.02, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (90, 'work', 6, 'product', 'answered', 1, '413', 0.02, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (91, 'work', 7, 'product', 'answered', 1, '360', 0.02, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (92, 'work', 8, 'product', 'answered', 1, '138', 0.01, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (93, 'work', 9, 'product', 'answered', 1, '162', 0.02, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (94, 'work', 10, 'product', 'answered', 1, '183', 0.02, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (95, 'work', 11, 'shapes', 'answered', 1, '1', 0.02, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (96, 'work', 12, 'product', 'answered', 1, '225', 0.02, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (97, 'work', 13, 'product', 'answered', 1, '315', 0.02, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (98, 'chosen', 1, 'product', 'answered', 1, '119', 0.01, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (99, 'chosen', 2, 'product', 'answered', 1, '120', 0.01, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (100, 'chosen', 3, 'product', 'answered', 1, '224', 0.01, 0, 0, 'direct', 5);
INSERT INTO public.dpm_experiment_trial VALUES (101, 'practice', 1, 'words', 'answered', 1, 'wolke', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (102, 'practice', 2, 'product', 'answered', 1, '105', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (103, 'practice', 3, 'sums', 'answered', 1, '235', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (104, 'practice', 4, 'shapes', 'answered', 1, '5', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (105, 'work', 1, 'shapes', 'answered', 0, '2', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (106, 'work', 2, 'shapes', 'answered', 0, '4', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (107, 'work', 3, 'shapes', 'answered', 1, '5', 0.02, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (108, 'work', 4, 'shapes', 'answered', 1, '1', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (109, 'work', 5, 'words', 'answered', 1, 'lampe', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (110, 'work', 6, 'words', 'answered', 1, 'regen', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (111, 'work', 7, 'words', 'answered', 1, 'birne', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (112, 'work', 8, 'shapes', 'answered', 1, '5', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (113, 'work', 9, 'shapes', 'answered', 1, '4', 0.02, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (114, 'work', 10, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (115, 'work', 11, 'shapes', 'answered', 1, '5', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (116, 'work', 12, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (117, 'work', 13, 'words', 'answered', 1, 'wiese', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (118, 'work', 14, 'sums', 'answered', 1, '226', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (119, 'work', 15, 'sums', 'answered', 1, '195', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (120, 'work', 16, 'words', 'answered', 1, 'farbe', 0.02, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (121, 'work', 17, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (122, 'work', 18, 'product', 'answered', 1, '272', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (123, 'work', 19, 'sums', 'answered', 1, '173', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (124, 'work', 20, 'product', 'answered', 1, '312', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (125, 'chosen', 1, 'shapes', 'answered', 1, '1', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (126, 'chosen', 2, 'words', 'answered', 1, 'leben', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (127, 'chosen', 3, 'shapes', 'answered', 1, '6', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (128, 'chosen', 4, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (129, 'chosen', 5, 'shapes', 'answered', 1, '5', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (130, 'chosen', 6, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 6);
INSERT INTO public.dpm_experiment_trial VALUES (131, 'practice', 1, 'sums', 'answered', 1, '234', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (132, 'practice', 2, 'shapes', 'answered', 1, '1', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (133, 'practice', 3, 'words', 'answered', 1, 'kerze', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (134, 'practice', 4, 'product', 'answered', 1, '322', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (135, 'work', 1, 'words', 'answered', 1, 'blume', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (136, 'work', 2, 'sums', 'answered', 1, '255', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (137, 'work', 3, 'words', 'answered', 1, 'stuhl', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (138, 'work', 4, 'sums', 'answered', 1, '324', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (139, 'work', 5, 'product', 'answered', 1, '300', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (140, 'work', 6, 'shapes', 'answered', 1, '3', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (141, 'work', 7, 'product', 'answered', 1, '207', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (142, 'work', 8, 'product', 'answered', 1, '186', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (143, 'work', 9, 'product', 'answered', 1, '420', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (144, 'work', 10, 'product', 'answered', 1, '520', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (145, 'work', 11, 'product', 'answered', 1, '204', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (146, 'work', 12, 'product', 'answered', 1, '57', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (147, 'work', 13, 'product', 'answered', 1, '476', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (148, 'chosen', 1, 'product', 'answered', 1, '280', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (149, 'chosen', 2, 'product', 'answered', 1, '57', 0.02, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (150, 'chosen', 3, 'product', 'answered', 1, '336', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (151, 'chosen', 4, 'product', 'answered', 1, '186', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (152, 'chosen', 5, 'product', 'answered', 1, '240', 0.01, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (153, 'chosen', 6, 'product', 'answered', 1, '128', 0.02, 0, 0, 'direct', 7);
INSERT INTO public.dpm_experiment_trial VALUES (154, 'practice', 1, 'shapes', 'answered', 1, '6', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (155, 'practice', 2, 'sums', 'answered', 1, '178', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (156, 'practice', 3, 'words', 'answered', 1, 'leben', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (157, 'practice', 4, 'product', 'answered', 1, '296', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (158, 'work', 1, 'product', 'answered', 0, '197', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (159, 'work', 2, 'product', 'answered', 1, '110', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (160, 'work', 3, 'product', 'answered', 1, '68', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (161, 'work', 4, 'product', 'answered', 1, '135', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (162, 'work', 5, 'product', 'answered', 1, '318', 0.02, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (163, 'work', 6, 'product', 'answered', 1, '42', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (164, 'work', 7, 'shapes', 'answered', 1, '2', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (165, 'work', 8, 'sums', 'answered', 1, '357', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (166, 'work', 9, 'product', 'answered', 1, '228', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (167, 'work', 10, 'product', 'answered', 1, '301', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (168, 'work', 11, 'words', 'answered', 1, 'farbe', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (169, 'work', 12, 'product', 'answered', 1, '416', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (170, 'chosen', 1, 'product', 'answered', 1, '162', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (171, 'chosen', 2, 'product', 'answered', 1, '75', 0.02, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (172, 'chosen', 3, 'product', 'answered', 1, '84', 0.02, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (173, 'chosen', 4, 'sums', 'answered', 1, '241', 0.01, 0, 0, 'direct', 8);
INSERT INTO public.dpm_experiment_trial VALUES (174, 'practice', 1, 'product', 'answered', 1, '402', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (175, 'practice', 2, 'sums', 'answered', 1, '194', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (176, 'practice', 3, 'words', 'answered', 1, 'nacht', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (177, 'practice', 4, 'shapes', 'answered', 1, '1', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (178, 'work', 1, 'sums', 'answered', 0, '197', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (179, 'work', 2, 'words', 'answered', 0, 'vtkgn', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (180, 'work', 3, 'sums', 'answered', 1, '261', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (181, 'work', 4, 'sums', 'answered', 1, '271', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (182, 'work', 5, 'sums', 'answered', 1, '192', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (183, 'work', 6, 'sums', 'answered', 1, '256', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (184, 'work', 7, 'words', 'answered', 1, 'brief', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (185, 'work', 8, 'sums', 'answered', 1, '232', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (186, 'work', 9, 'sums', 'answered', 1, '244', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (187, 'work', 10, 'sums', 'answered', 1, '289', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (188, 'work', 11, 'words', 'answered', 1, 'pferd', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (189, 'work', 12, 'words', 'answered', 1, 'wiese', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (190, 'work', 13, 'sums', 'answered', 1, '322', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (191, 'work', 14, 'sums', 'answered', 1, '228', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (192, 'work', 15, 'sums', 'answered', 1, '291', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (193, 'work', 16, 'shapes', 'answered', 1, '3', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (194, 'work', 17, 'shapes', 'answered', 1, '1', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (195, 'chosen', 1, 'words', 'answered', 1, 'sonne', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (196, 'chosen', 2, 'sums', 'answered', 1, '329', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (197, 'chosen', 3, 'words', 'answered', 1, 'apfel', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (198, 'chosen', 4, 'words', 'answered', 1, 'regen', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (199, 'chosen', 5, 'words', 'answered', 1, 'vogel', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (200, 'chosen', 6, 'words', 'answered', 1, 'stuhl', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (201, 'chosen', 7, 'words', 'answered', 1, 'farbe', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (202, 'chosen', 8, 'words', 'answered', 1, 'katze', 0.01, 0, 0, 'direct', 9);
INSERT INTO public.dpm_experiment_trial VALUES (203, 'practice', 1, 'shapes', 'answered', 1, '5', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (204, 'practice', 2, 'sums', 'answered', 1, '344', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (205, 'practice', 3, 'product', 'answered', 1, '408', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (206, 'practice', 4, 'words', 'answered', 1, 'nacht', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (207, 'work', 1, 'shapes', 'answered', 1, '6', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (208, 'work', 2, 'product', 'answered', 1, '108', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (209, 'work', 3, 'sums', 'answered', 1, '290', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (210, 'work', 4, 'words', 'answered', 1, 'musik', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (211, 'work', 5, 'sums', 'answered', 1, '276', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (212, 'work', 6, 'words', 'answered', 1, 'brief', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (213, 'work', 7, 'product', 'answered', 1, '135', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (214, 'work', 8, 'sums', 'answered', 1, '247', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (215, 'work', 9, 'sums', 'answered', 1, '227', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (216, 'work', 10, 'sums', 'answered', 1, '344', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (217, 'work', 11, 'product', 'answered', 1, '45', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (218, 'work', 12, 'sums', 'answered', 1, '383', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (219, 'work', 13, 'sums', 'answered', 1, '245', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (220, 'work', 14, 'sums', 'answered', 1, '253', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (221, 'chosen', 1, 'words', 'answered', 1, 'blume', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (222, 'chosen', 2, 'sums', 'answered', 1, '241', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (223, 'chosen', 3, 'words', 'answered', 1, 'pferd', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (224, 'chosen', 4, 'sums', 'answered', 1, '232', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (225, 'chosen', 5, 'sums', 'answered', 1, '278', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (226, 'chosen', 6, 'words', 'answered', 1, 'insel', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (227, 'chosen', 7, 'words', 'answered', 1, 'apfel', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (228, 'chosen', 8, 'words', 'answered', 1, 'sonne', 0.01, 0, 0, 'direct', 10);
INSERT INTO public.dpm_experiment_trial VALUES (229, 'practice', 1, 'shapes', 'answered', 1, '1', 0.01, 0, 0, 'direct', 12);
INSERT INTO public.dpm_experiment_trial VALUES (230, 'practice', 2, 'words', 'answered', 1, 'kerze', 0.01, 0, 0, 'direct', 12);
INSERT INTO public.dpm_experiment_trial VALUES (231, 'practice', 3, 'product', 'answered', 1, '200', 0.01, 0, 0, 'direct', 12);
INSERT INTO public.dpm_experiment_trial VALUES (232, 'practice', 4, 'sums', 'answered', 1, '312', 0.01, 0, 0, 'direct', 12);
INSERT INTO public.dpm_experiment_trial VALUES (233, 'practice', 1, 'words', 'answered', 1, 'katze', 0.01, 0, 0, 'direct', 13);
INSERT INTO public.dpm_experiment_trial VALUES (234, 'practice', 2, 'product', 'answered', 1, '204', 0.01, 0, 0, 'direct', 13);
INSERT INTO public.dpm_experiment_trial VALUES (235, 'practice', 3, 'sums', 'answered', 1, '244', 0.01, 0, 0, 'direct', 13);
INSERT INTO public.dpm_experiment_trial VALUES (236, 'practice', 4, 'shapes', 'answered', 1, '5', 0.01, 0, 0, 'direct', 13);
INSERT INTO public.dpm_experiment_trial VALUES (241, 'practice', 1, 'shapes', 'answered', 1, '5', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (242, 'practice', 2, 'product', 'answered', 1, '288', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (243, 'practice', 3, 'sums', 'answered', 1, '167', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (244, 'practice', 4, 'words', 'answered', 1, 'insel', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (245, 'work', 1, 'shapes', 'answered', 1, '1', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (246, 'work', 2, 'shapes', 'answered', 1, '3', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (247, 'work', 3, 'product', 'answered', 1, '612', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (248, 'work', 4, 'sums', 'answered', 1, '305', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (249, 'work', 5, 'product', 'answered', 1, '252', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (250, 'work', 6, 'product', 'answered', 1, '77', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (251, 'work', 7, 'words', 'answered', 1, 'regen', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (252, 'work', 8, 'words', 'answered', 1, 'tisch', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (253, 'work', 9, 'words', 'answered', 1, 'blume', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (254, 'work', 10, 'shapes', 'answered', 1, '2', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (255, 'work', 11, 'words', 'answered', 1, 'stuhl', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (256, 'work', 12, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (257, 'work', 13, 'words', 'answered', 1, 'leben', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (258, 'work', 14, 'words', 'answered', 1, 'brief', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (259, 'work', 15, 'shapes', 'answered', 1, '3', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (260, 'chosen', 1, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 15);
INSERT INTO public.dpm_experiment_trial VALUES (261, 'practice', 1, 'words', 'answered', 1, 'brief', 0.01, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (262, 'practice', 2, 'shapes', 'answered', 1, '4', 0.01, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (263, 'practice', 3, 'product', 'answered', 1, '140', 0.01, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (264, 'practice', 4, 'sums', 'answered', 1, '235', 0.02, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (265, 'work', 1, 'shapes', 'answered', 1, '6', 0.01, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (266, 'work', 2, 'product', 'answered', 1, '621', 0.01, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (267, 'work', 3, 'product', 'answered', 1, '441', 0.02, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (268, 'work', 4, 'shapes', 'answered', 1, '6', 0.02, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (269, 'work', 5, 'shapes', 'answered', 1, '1', 0.01, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (270, 'work', 6, 'shapes', 'answered', 1, '5', 0.01, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (271, 'work', 7, 'product', 'answered', 1, '280', 0.01, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (272, 'work', 8, 'shapes', 'answered', 1, '6', 0.01, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (273, 'work', 9, 'sums', 'answered', 1, '369', 0.01, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (274, 'work', 10, 'product', 'answered', 1, '315', 0.01, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (275, 'work', 11, 'product', 'answered', 1, '272', 0.01, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (276, 'work', 12, 'shapes', 'answered', 1, '1', 0.02, 0, 0, 'direct', 16);
INSERT INTO public.dpm_experiment_trial VALUES (277, 'practice', 1, 'shapes', 'answered', 1, '6', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (278, 'practice', 2, 'sums', 'answered', 1, '244', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (279, 'practice', 3, 'product', 'answered', 1, '220', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (280, 'practice', 4, 'words', 'answered', 1, 'lampe', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (281, 'work', 1, 'sums', 'answered', 1, '249', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (282, 'work', 2, 'product', 'answered', 1, '256', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (283, 'work', 3, 'sums', 'answered', 1, '204', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (284, 'work', 4, 'shapes', 'answered', 1, '6', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (285, 'work', 5, 'sums', 'answered', 1, '274', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (286, 'work', 6, 'shapes', 'answered', 1, '2', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (287, 'work', 7, 'product', 'answered', 1, '168', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (288, 'work', 8, 'sums', 'answered', 1, '306', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (289, 'work', 9, 'sums', 'answered', 1, '173', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (290, 'work', 10, 'sums', 'answered', 1, '274', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (291, 'work', 11, 'sums', 'answered', 1, '253', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (292, 'work', 12, 'sums', 'answered', 1, '174', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (293, 'work', 13, 'sums', 'answered', 1, '266', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (294, 'work', 14, 'sums', 'answered', 1, '393', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (295, 'work', 15, 'sums', 'answered', 1, '241', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (296, 'work', 16, 'sums', 'answered', 1, '156', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (297, 'work', 17, 'sums', 'answered', 1, '128', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (298, 'work', 18, 'sums', 'answered', 1, '271', 0.01, 0, 0, 'direct', 17);
INSERT INTO public.dpm_experiment_trial VALUES (299, 'practice', 1, 'words', 'answered', 1, 'musik', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (300, 'practice', 2, 'shapes', 'answered', 1, '6', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (301, 'practice', 3, 'product', 'answered', 1, '558', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (302, 'practice', 4, 'sums', 'answered', 1, '210', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (303, 'work', 1, 'words', 'answered', 1, 'sonne', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (304, 'work', 2, 'words', 'answered', 1, 'pferd', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (305, 'work', 3, 'words', 'answered', 1, 'katze', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (306, 'work', 4, 'shapes', 'answered', 1, '5', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (307, 'work', 5, 'words', 'answered', 1, 'wiese', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (308, 'work', 6, 'shapes', 'answered', 1, '3', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (309, 'work', 7, 'words', 'answered', 1, 'regen', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (310, 'work', 8, 'shapes', 'answered', 1, '1', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (311, 'work', 9, 'words', 'answered', 1, 'nacht', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (312, 'work', 10, 'words', 'answered', 1, 'insel', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (313, 'work', 11, 'sums', 'answered', 1, '360', 0.01, 0, 0, 'direct', 18);
INSERT INTO public.dpm_experiment_trial VALUES (314, 'practice', 1, 'product', 'answered', 1, '413', 0.01, 0, 0, 'direct', 19);
INSERT INTO public.dpm_experiment_trial VALUES (315, 'practice', 2, 'shapes', 'answered', 1, '3', 0.01, 0, 0, 'direct', 19);
INSERT INTO public.dpm_experiment_trial VALUES (316, 'practice', 3, 'sums', 'answered', 1, '371', 0.01, 0, 0, 'direct', 19);
INSERT INTO public.dpm_experiment_trial VALUES (317, 'practice', 4, 'words', 'answered', 1, 'insel', 0.01, 0, 0, 'direct', 19);
INSERT INTO public.dpm_experiment_trial VALUES (318, 'work', 1, 'sums', 'answered', 0, '197', 0.01, 0, 0, 'direct', 19);
INSERT INTO public.dpm_experiment_trial VALUES (319, 'practice', 1, 'product', 'answered', 1, '234', 0.01, 0, 0, 'direct', 20);
INSERT INTO public.dpm_experiment_trial VALUES (320, 'practice', 2, 'words', 'answered', 1, 'lampe', 0.01, 0, 0, 'direct', 20);
INSERT INTO public.dpm_experiment_trial VALUES (321, 'practice', 3, 'sums', 'answered', 1, '254', 0.01, 0, 0, 'direct', 20);
INSERT INTO public.dpm_experiment_trial VALUES (322, 'practice', 4, 'shapes', 'answered', 1, '6', 0.01, 0, 0, 'direct', 20);
INSERT INTO public.dpm_experiment_trial VALUES (323, 'practice', 1, 'product', 'answered', 1, '45', 0.01, 0, 0, 'direct', 21);
INSERT INTO public.dpm_experiment_unmatchedsubmission VALUES (1, 'stranger0000000000000000', 'awaiting_review', 'FINISHED');
INSERT INTO public.dpm_experiment_workgroup VALUES (1, 1, 'dpm|rotation', 1, 18350546626, '[[0.02564102564102586, 1.0, 0.05128205128205135, 0.0], [0.0, 0.0, 0.9487179487179487, 1.0], [0.9743589743589741, 0.0, 0.0, 0.0]]', '[0.06234827402451386, 0.14148262182485608, 0.17265675883712134, 0.19610397300016888]', '[1, 2]', 1);
INSERT INTO public.dpm_experiment_workgroup VALUES (2, 2, 'rotation|dpm', 1, 63063462808, '[[0.0, 0.0, 1.0, 0.9487179487179486], [0.05128205128205145, 1.0, 0.0, 0.0], [0.9487179487179486, 0.0, 0.0, 0.05128205128205138]]', '[0.10547112620035573, 0.1994779995528644, 0.10233600399300512, 0.11623348601673568]', '[2, 3]', 1);
INSERT INTO public.dpm_experiment_workgroup VALUES (3, 3, 'rotation|dpm', 2, 57490999250, '[[0.0, 0.0, 0.9487179487179486, 1.0], [0.05128205128205145, 1.0, 0.0, 0.0], [0.9487179487179486, 0.0, 0.05128205128205138, 0.0]]', '[0.10643432794528916, 0.18897523533144683, 0.11096344828336603, 0.1260325585440583]', '[2, 4]', 1);
INSERT INTO public.dpm_experiment_workgroup VALUES (4, 4, 'dpm|rotation', 2, 41562130694, '[[0.02564102564102575, 1.0, 0.0, 0.05128205128205144], [0.9743589743589742, 0.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.9487179487179486]]', '[0.10639901324259893, 0.1889125337164662, 0.11989102294754278, 0.11725605541022834]', '[4, 5]', 1);
INSERT INTO public.dpm_experiment_workgroup VALUES (5, 5, 'rotation|dpm', 3, 15548838831, '[[0.02564102564102586, 1.0, 0.05128205128205135, 0.0], [0.0, 0.0, 0.9487179487179487, 1.0], [0.9743589743589741, 0.0, 0.0, 0.0]]', '[0.13774014978836033, 0.14653207424292033, 0.1436014327580512, 0.14044535731281235]', '[5, 6]', 1);
INSERT INTO public.dpm_experiment_workgroup VALUES (6, 6, 'dpm|rotation', 3, 72264091049, '[[0.0, 0.0, 0.9487179487179486, 1.0], [0.02564102564102574, 1.0, 0.05128205128205145, 0.0], [0.9743589743589742, 0.0, 0.0, 0.0]]', '[0.15353870150126714, 0.12897250926107187, 0.15200331448625154, 0.14866258229973314]', '[6, 7]', 1);
INSERT INTO public.dpm_experiment_workgroup VALUES (7, 7, 'dpm|rotation', 4, 41573072628, '[[0.025641025641025817, 0.48611111111111105, 1.0, 0.0], [0.9743589743589741, 0.0, 0.0, 0.0], [0.0, 0.513888888888889, 0.0, 1.0]]', '[0.13978434217091673, 0.11741884742357687, 0.13838649874920492, 0.19736359460558248]', '[7, 8]', 1);
INSERT INTO public.dpm_experiment_workgroup VALUES (8, 8, 'rotation|dpm', 4, 63777547945, '[[0.4743589743589743, 0.0, 1.0, 0.0], [0.0, 0.5138888888888891, 0.0, 1.0], [0.5256410256410257, 0.486111111111111, 0.0, 0.0]]', '[0.12229318812182811, 0.12916359194890778, 0.11445388119094849, 0.2171047609353936]', '[8, 9]', 1);
INSERT INTO public.dpm_experiment_workgroup VALUES (9, 9, 'dpm|rotation', 5, 87620273480, '[[0.0, 0.0, 0.9487179487179486, 1.0], [0.05128205128205145, 1.0, 0.0, 0.0], [0.9487179487179486, 0.0, 0.05128205128205138, 0.0]]', '[0.14601865078931575, 0.15422194577749235, 0.07023681936702256, 0.19133478379290658]', '[9, 10]', 1);
INSERT INTO public.dpm_experiment_workgroup VALUES (10, 10, 'rotation|dpm', 5, 3590410197, '[[0.05128205128205145, 1.0, 0.0, 0.0], [0.9487179487179486, 0.0, 0.0, 0.05128205128205147], [0.0, 0.0, 1.0, 0.9487179487179486]]', '[0.15973939831284575, 0.16871352181358137, 0.09371006169028838, 0.12738711511025402]', '[10, 12]', 1);
INSERT INTO public.dpm_experiment_workgroup VALUES (11, 11, 'dpm|rotation', 6, 26415565958, '[[0.05128205128205145, 1.0, 0.0, 0.0], [0.4743589743589743, 0.0, 0.0, 1.0], [0.4743589743589743, 0.0, 1.0, 0.0]]', '[0.15693675349505973, 0.12316555337588456, 0.13731965930818166, 0.17066871942589482]', '[12, 15]', 1);
INSERT INTO public.dpm_experiment_workgroup VALUES (12, 12, 'rotation|dpm', 6, 14609821424, '[[0.4743589743589742, 0.0, 0.0, 1.0], [0.5256410256410258, 0.0, 0.8974358974358971, 0.0], [0.0, 1.0, 0.10256410256410288, 0.0]]', '[0.15878325639481372, 0.12020249325393545, 0.13893534934546642, 0.17267679132937747]', '[15, 16]', 1);
INSERT INTO public.dpm_experiment_workgroup VALUES (13, 13, 'dpm|rotation', 7, 91412241832, '[[0.9743589743589745, 0.0, 0.0, 0.0], [0.025641025641025633, 1.0, 0.051282051282051516, 0.0], [0.0, 0.0, 0.9487179487179486, 1.0]]', '[0.11914997942370242, 0.16989904473377046, 0.19637681793904552, 0.06312112005182957]', '[16, 17]', 1);
INSERT INTO public.dpm_experiment_workgroup VALUES (14, 14, 'rotation|dpm', 7, 94646140201, '[[0.02564102564102586, 1.0, 0.05128205128205135, 0.0], [0.0, 0.0, 0.9487179487179487, 1.0], [0.9743589743589741, 0.0, 0.0, 0.0]]', '[0.11914997942370242, 0.16989904473377046, 0.19637681793904552, 0.06312112005182957]', '[17, 18]', 1);
INSERT INTO public.otree_pagetimebatch VALUES (1, 'wshecd0x,1,76mmbx0a,0,,InitializeParticipant,1798900416,1,0,0
');
INSERT INTO public.otree_pagetimebatch VALUES (2, 'wshecd0x,1,76mmbx0a,1,dpm_experiment,Consent,1798900416,1,0,0
wshecd0x,1,76mmbx0a,3,dpm_experiment,Instructions,1798900416,1,0,0
wshecd0x,1,76mmbx0a,4,dpm_experiment,Report,1798900416,1,0,0
wshecd0x,1,76mmbx0a,7,dpm_experiment,Survey,1798900416,1,0,0
wshecd0x,2,jxs2smfq,0,,InitializeParticipant,1798900416,1,0,0
wshecd0x,2,jxs2smfq,1,dpm_experiment,Consent,1798900417,1,0,0
wshecd0x,2,jxs2smfq,3,dpm_experiment,Instructions,1798900417,1,0,0
wshecd0x,2,jxs2smfq,4,dpm_experiment,Report,1798900417,1,0,0
wshecd0x,2,jxs2smfq,7,dpm_experiment,Survey,1798900417,1,0,0
wshecd0x,3,axu2sydl,0,,InitializeParticipant,1798900417,1,0,0
wshecd0x,3,axu2sydl,1,dpm_experiment,Consent,1798900417,1,0,0
wshecd0x,3,axu2sydl,3,dpm_experiment,Instructions,1798900417,1,0,0
wshecd0x,3,axu2sydl,4,dpm_experiment,Report,1798900417,1,0,0
wshecd0x,3,axu2sydl,11,dpm_experiment,FirstRating,1798900417,1,0,0
wshecd0x,3,axu2sydl,9,dpm_experiment,Interval,1798900417,1,0,0
wshecd0x,3,axu2sydl,12,dpm_experiment,SecondRating,1798900417,1,0,0
wshecd0x,3,axu2sydl,7,dpm_experiment,Survey,1798900417,1,0,0
wshecd0x,3,axu2sydl,13,dpm_experiment,Choice,1798900417,1,0,0
wshecd0x,3,axu2sydl,14,dpm_experiment,Draw,1798900417,1,0,0
wshecd0x,4,gmt9dzld,0,,InitializeParticipant,1798900417,1,0,0
wshecd0x,4,gmt9dzld,1,dpm_experiment,Consent,1798900417,1,0,0
wshecd0x,4,gmt9dzld,3,dpm_experiment,Instructions,1798900417,1,0,0
wshecd0x,4,gmt9dzld,4,dpm_experiment,Report,1798900417,1,0,0
wshecd0x,4,gmt9dzld,11,dpm_experiment,FirstRating,1798900417,1,0,0
wshecd0x,4,gmt9dzld,9,dpm_experiment,Interval,1798900417,1,0,0
wshecd0x,4,gmt9dzld,12,dpm_experiment,SecondRating,1798900417,1,0,0
wshecd0x,4,gmt9dzld,7,dpm_experiment,Survey,1798900417,1,0,0
wshecd0x,4,gmt9dzld,13,dpm_experiment,Choice,1798900417,1,0,0
wshecd0x,4,gmt9dzld,14,dpm_experiment,Draw,1798900417,1,0,0
wshecd0x,5,n05chzya,0,,InitializeParticipant,1798900418,1,0,0
wshecd0x,5,n05chzya,1,dpm_experiment,Consent,1798900418,1,0,0
wshecd0x,5,n05chzya,3,dpm_experiment,Instructions,1798900418,1,0,0
wshecd0x,5,n05chzya,4,dpm_experiment,Report,1798900418,1,0,0
wshecd0x,5,n05chzya,11,dpm_experiment,FirstRating,1798900418,1,0,0
wshecd0x,5,n05chzya,9,dpm_experiment,Interval,1798900418,1,0,0
wshecd0x,5,n05chzya,12,dpm_experiment,SecondRating,1798900418,1,0,0
wshecd0x,5,n05chzya,7,dpm_experiment,Survey,1798900418,1,0,0
wshecd0x,5,n05chzya,13,dpm_experiment,Choice,1798900418,1,0,0
wshecd0x,5,n05chzya,14,dpm_experiment,Draw,1798900418,1,0,0
wshecd0x,6,7hwsnohn,0,,InitializeParticipant,1798900418,1,0,0
wshecd0x,6,7hwsnohn,1,dpm_experiment,Consent,1798900418,1,0,0
wshecd0x,6,7hwsnohn,3,dpm_experiment,Instructions,1798900418,1,0,0
wshecd0x,6,7hwsnohn,4,dpm_experiment,Report,1798900418,1,0,0
wshecd0x,6,7hwsnohn,11,dpm_experiment,FirstRating,1798900418,1,0,0
wshecd0x,6,7hwsnohn,9,dpm_experiment,Interval,1798900418,1,0,0
wshecd0x,6,7hwsnohn,12,dpm_experiment,SecondRating,1798900418,1,0,0
wshecd0x,6,7hwsnohn,7,dpm_experiment,Survey,1798900418,1,0,0
wshecd0x,6,7hwsnohn,13,dpm_experiment,Choice,1798900418,1,0,0
wshecd0x,6,7hwsnohn,14,dpm_experiment,Draw,1798900418,1,0,0
wshecd0x,7,q75asu7j,0,,InitializeParticipant,1798900418,1,0,0
wshecd0x,7,q75asu7j,1,dpm_experiment,Consent,1798900418,1,0,0
');
INSERT INTO public.otree_pagetimebatch VALUES (3, 'wshecd0x,7,q75asu7j,3,dpm_experiment,Instructions,1798900418,1,0,0
wshecd0x,7,q75asu7j,4,dpm_experiment,Report,1798900419,1,0,0
wshecd0x,7,q75asu7j,11,dpm_experiment,FirstRating,1798900419,1,0,0
wshecd0x,7,q75asu7j,9,dpm_experiment,Interval,1798900419,1,0,0
wshecd0x,7,q75asu7j,12,dpm_experiment,SecondRating,1798900419,1,0,0
wshecd0x,7,q75asu7j,7,dpm_experiment,Survey,1798900419,1,0,0
wshecd0x,7,q75asu7j,13,dpm_experiment,Choice,1798900419,1,0,0
wshecd0x,7,q75asu7j,14,dpm_experiment,Draw,1798900419,1,0,0
wshecd0x,8,nuit42rk,0,,InitializeParticipant,1798900419,1,0,0
wshecd0x,8,nuit42rk,1,dpm_experiment,Consent,1798900419,1,0,0
wshecd0x,8,nuit42rk,3,dpm_experiment,Instructions,1798900419,1,0,0
wshecd0x,8,nuit42rk,4,dpm_experiment,Report,1798900419,1,0,0
wshecd0x,8,nuit42rk,11,dpm_experiment,FirstRating,1798900419,1,0,0
wshecd0x,8,nuit42rk,9,dpm_experiment,Interval,1798900419,1,0,0
wshecd0x,8,nuit42rk,12,dpm_experiment,SecondRating,1798900419,1,0,0
wshecd0x,8,nuit42rk,7,dpm_experiment,Survey,1798900419,1,0,0
wshecd0x,8,nuit42rk,13,dpm_experiment,Choice,1798900419,1,0,0
wshecd0x,8,nuit42rk,14,dpm_experiment,Draw,1798900419,1,0,0
wshecd0x,9,at5ia9vo,0,,InitializeParticipant,1798900419,1,0,0
wshecd0x,9,at5ia9vo,1,dpm_experiment,Consent,1798900419,1,0,0
wshecd0x,9,at5ia9vo,3,dpm_experiment,Instructions,1798900419,1,0,0
wshecd0x,9,at5ia9vo,4,dpm_experiment,Report,1798900419,1,0,0
wshecd0x,9,at5ia9vo,11,dpm_experiment,FirstRating,1798900419,1,0,0
wshecd0x,9,at5ia9vo,9,dpm_experiment,Interval,1798900419,1,0,0
wshecd0x,9,at5ia9vo,12,dpm_experiment,SecondRating,1798900420,1,0,0
wshecd0x,9,at5ia9vo,7,dpm_experiment,Survey,1798900420,1,0,0
wshecd0x,9,at5ia9vo,13,dpm_experiment,Choice,1798900420,1,0,0
wshecd0x,9,at5ia9vo,14,dpm_experiment,Draw,1798900420,1,0,0
wshecd0x,10,2cq3jtkw,0,,InitializeParticipant,1798900420,1,0,0
wshecd0x,10,2cq3jtkw,1,dpm_experiment,Consent,1798900420,1,0,0
wshecd0x,10,2cq3jtkw,3,dpm_experiment,Instructions,1798900420,1,0,0
wshecd0x,10,2cq3jtkw,4,dpm_experiment,Report,1798900420,1,0,0
wshecd0x,10,2cq3jtkw,11,dpm_experiment,FirstRating,1798900420,1,0,0
wshecd0x,10,2cq3jtkw,9,dpm_experiment,Interval,1798900420,1,0,0
wshecd0x,10,2cq3jtkw,12,dpm_experiment,SecondRating,1798900420,1,0,0
wshecd0x,10,2cq3jtkw,7,dpm_experiment,Survey,1798900420,1,0,0
wshecd0x,10,2cq3jtkw,13,dpm_experiment,Choice,1798900420,1,0,0
wshecd0x,10,2cq3jtkw,14,dpm_experiment,Draw,1798900420,1,0,0
wshecd0x,11,ukfirxpb,0,,InitializeParticipant,1798900420,1,0,0
wshecd0x,11,ukfirxpb,1,dpm_experiment,Consent,1798900420,1,0,0
wshecd0x,12,kyza3zzt,0,,InitializeParticipant,1798900420,1,0,0
wshecd0x,12,kyza3zzt,1,dpm_experiment,Consent,1798900420,1,0,0
wshecd0x,12,kyza3zzt,3,dpm_experiment,Instructions,1798900420,1,0,0
wshecd0x,12,kyza3zzt,4,dpm_experiment,Report,1798900420,1,0,0
wshecd0x,12,kyza3zzt,6,dpm_experiment,Work,1798900420,1,0,0
wshecd0x,13,4anvuhgy,0,,InitializeParticipant,1798900420,1,0,0
wshecd0x,13,4anvuhgy,1,dpm_experiment,Consent,1798900420,1,0,0
wshecd0x,13,4anvuhgy,3,dpm_experiment,Instructions,1798900420,1,0,0
wshecd0x,13,4anvuhgy,4,dpm_experiment,Report,1798900420,1,0,0
');
INSERT INTO public.otree_pagetimebatch VALUES (4, 'wshecd0x,15,cekp2mis,0,,InitializeParticipant,1798900420,1,0,0
wshecd0x,15,cekp2mis,1,dpm_experiment,Consent,1798900420,1,0,0
wshecd0x,15,cekp2mis,3,dpm_experiment,Instructions,1798900420,1,0,0
wshecd0x,15,cekp2mis,4,dpm_experiment,Report,1798900421,1,0,0
wshecd0x,15,cekp2mis,11,dpm_experiment,FirstRating,1798900421,1,0,0
wshecd0x,15,cekp2mis,9,dpm_experiment,Interval,1798900421,1,0,0
wshecd0x,15,cekp2mis,12,dpm_experiment,SecondRating,1798900421,1,0,0
wshecd0x,15,cekp2mis,7,dpm_experiment,Survey,1798900421,1,0,0
wshecd0x,15,cekp2mis,13,dpm_experiment,Choice,1798900421,1,0,0
wshecd0x,15,cekp2mis,14,dpm_experiment,Draw,1798900421,1,0,0
wshecd0x,16,9j5res53,0,,InitializeParticipant,1798900421,1,0,0
wshecd0x,16,9j5res53,1,dpm_experiment,Consent,1798900421,1,0,0
wshecd0x,16,9j5res53,3,dpm_experiment,Instructions,1798900421,1,0,0
wshecd0x,16,9j5res53,4,dpm_experiment,Report,1798900421,1,0,0
wshecd0x,16,9j5res53,11,dpm_experiment,FirstRating,1798900421,1,0,0
wshecd0x,16,9j5res53,9,dpm_experiment,Interval,1798900421,1,0,0
wshecd0x,16,9j5res53,12,dpm_experiment,SecondRating,1798900421,1,0,0
wshecd0x,16,9j5res53,7,dpm_experiment,Survey,1798900421,1,0,0
wshecd0x,17,tbcc76t0,0,,InitializeParticipant,1798900421,1,0,0
wshecd0x,17,tbcc76t0,1,dpm_experiment,Consent,1798900421,1,0,0
wshecd0x,17,tbcc76t0,3,dpm_experiment,Instructions,1798900421,1,0,0
wshecd0x,17,tbcc76t0,4,dpm_experiment,Report,1798900421,1,0,0
wshecd0x,17,tbcc76t0,11,dpm_experiment,FirstRating,1798900421,1,0,0
wshecd0x,17,tbcc76t0,9,dpm_experiment,Interval,1798900421,1,0,0
wshecd0x,17,tbcc76t0,12,dpm_experiment,SecondRating,1798900422,1,0,0
wshecd0x,18,d2gbzlm1,0,,InitializeParticipant,1798900422,1,0,0
wshecd0x,18,d2gbzlm1,1,dpm_experiment,Consent,1798900422,1,0,0
wshecd0x,18,d2gbzlm1,3,dpm_experiment,Instructions,1798900422,1,0,0
wshecd0x,18,d2gbzlm1,4,dpm_experiment,Report,1798900422,1,0,0
wshecd0x,18,d2gbzlm1,11,dpm_experiment,FirstRating,1798900422,1,0,0
wshecd0x,18,d2gbzlm1,9,dpm_experiment,Interval,1798900422,1,0,0
wshecd0x,19,3vhgxczd,0,,InitializeParticipant,1798900422,1,0,0
wshecd0x,19,3vhgxczd,1,dpm_experiment,Consent,1798900422,1,0,0
wshecd0x,19,3vhgxczd,3,dpm_experiment,Instructions,1798900422,1,0,0
wshecd0x,19,3vhgxczd,4,dpm_experiment,Report,1798900422,1,0,0
wshecd0x,20,331eqotr,0,,InitializeParticipant,1798900422,1,0,0
wshecd0x,20,331eqotr,1,dpm_experiment,Consent,1798900422,1,0,0
wshecd0x,20,331eqotr,3,dpm_experiment,Instructions,1798900422,1,0,0
wshecd0x,21,8s9e92zd,0,,InitializeParticipant,1798900422,1,0,0
wshecd0x,21,8s9e92zd,1,dpm_experiment,Consent,1798900422,1,0,0
wshecd0x,21,8s9e92zd,3,dpm_experiment,Instructions,1798900422,1,0,0
wshecd0x,22,flh4w08x,0,,InitializeParticipant,1798900422,1,0,0
');
INSERT INTO public.otree_pagetimebatch VALUES (5, '');
INSERT INTO public.otree_participant VALUES (21, 'gAR9lC4=
', 1, 'practice0000000000000000', 21, '0', '', '2027-01-02 14:33:42.523717', NULL, NULL, 2, '[]', '8s9e92zd', 'wshecd0x', true, 1798900422, NULL, false, 'Practice', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (23, 'gAR9lC4=
', 1, NULL, 23, '0', '', NULL, NULL, NULL, 0, '[]', 't5fhyupw', 'wshecd0x', false, NULL, NULL, false, NULL, NULL, NULL, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (24, 'gAR9lC4=
', 1, NULL, 24, '0', '', NULL, NULL, NULL, 0, '[]', '3pas5rmi', 'wshecd0x', false, NULL, NULL, false, NULL, NULL, NULL, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (25, 'gAR9lC4=
', 1, NULL, 25, '0', '', NULL, NULL, NULL, 0, '[]', 'lnw5abbd', 'wshecd0x', false, NULL, NULL, false, NULL, NULL, NULL, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (26, 'gAR9lC4=
', 1, NULL, 26, '0', '', NULL, NULL, NULL, 0, '[]', '5you49lv', 'wshecd0x', false, NULL, NULL, false, NULL, NULL, NULL, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (1, 'gAR9lC4=
', 1, 'starter00000000000000000', 1, '4.09', '', '2027-01-02 14:33:36.630779', NULL, NULL, 8, '[]', '76mmbx0a', 'wshecd0x', true, 1798900416, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (2, 'gAR9lC4=
', 1, 'starter20000000000000000', 2, '4.07', '', '2027-01-02 14:33:36.996118', NULL, NULL, 8, '[]', 'jxs2smfq', 'wshecd0x', true, 1798900417, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (4, 'gAR9lC4=
', 1, 'b00000000000000000000000', 4, '4.91', '', '2027-01-02 14:33:37.622508', NULL, NULL, 8, '[]', 'gmt9dzld', 'wshecd0x', true, 1798900417, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (3, 'gAR9lC4=
', 1, 'tester000000000000000000', 3, '4.42', '', '2027-01-02 14:33:37.304456', NULL, NULL, 8, '[]', 'axu2sydl', 'wshecd0x', true, 1798900417, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (6, 'gAR9lC4=
', 1, 'd00000000000000000000000', 6, '4.91', '', '2027-01-02 14:33:38.451546', NULL, NULL, 8, '[]', '7hwsnohn', 'wshecd0x', true, 1798900418, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (7, 'gAR9lC4=
', 1, 'e00000000000000000000000', 7, '5.09', '', '2027-01-02 14:33:38.955381', NULL, NULL, 8, '[]', 'q75asu7j', 'wshecd0x', true, 1798900419, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (8, 'gAR9lC4=
', 1, 'f00000000000000000000000', 8, '4.63', '', '2027-01-02 14:33:39.323743', NULL, NULL, 8, '[]', 'nuit42rk', 'wshecd0x', true, 1798900419, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (9, 'gAR9lC4=
', 1, 'g00000000000000000000000', 9, '4.73', '', '2027-01-02 14:33:39.709233', NULL, NULL, 8, '[]', 'at5ia9vo', 'wshecd0x', true, 1798900420, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (11, 'gAR9lC4=
', 1, 'declined0000000000000000', 11, '0', '', '2027-01-02 14:33:40.627274', NULL, NULL, 8, '[]', 'ukfirxpb', 'wshecd0x', true, 1798900420, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (10, 'gAR9lC4=
', 1, 'h00000000000000000000000', 10, '5.03', '', '2027-01-02 14:33:40.144326', NULL, NULL, 8, '[]', '2cq3jtkw', 'wshecd0x', true, 1798900420, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (13, 'gAR9lC4=
', 1, 'returned0000000000000000', 13, '0.93', '', '2027-01-02 14:33:40.764853', NULL, NULL, 8, '[]', '4anvuhgy', 'wshecd0x', true, 1798900420, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (12, 'gAR9lC4=
', 1, 'left00000000000000000000', 12, '1.21', '', '2027-01-02 14:33:40.642988', NULL, NULL, 8, '[]', 'kyza3zzt', 'wshecd0x', true, 1798900420, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (15, 'gAR9lC4=
', 1, 'chosen000000000000000000', 15, '0', '', '2027-01-02 14:33:40.966293', NULL, NULL, 15, '[]', 'cekp2mis', 'wshecd0x', true, 1798900421, NULL, false, 'Chosen', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (16, 'gAR9lC4=
', 1, 'choice000000000000000000', 16, '0', '', '2027-01-02 14:33:41.366592', NULL, NULL, 13, '[]', '9j5res53', 'wshecd0x', true, 1798900421, NULL, false, 'Choice', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (18, 'gAR9lC4=
', 1, 'secondpart00000000000000', 18, '0', '', '2027-01-02 14:33:42.039052', NULL, NULL, 10, '[]', 'd2gbzlm1', 'wshecd0x', true, 1798900422, NULL, false, 'SecondPart', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (22, 'gAR9lC4=
', 1, 'consent00000000000000000', 22, '0', '', '2027-01-02 14:33:42.562207', NULL, NULL, 1, '[]', 'flh4w08x', 'wshecd0x', true, 1798900422, NULL, false, 'Consent', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (17, 'gAR9lC4=
', 1, 'survey000000000000000000', 17, '0', '', '2027-01-02 14:33:41.714052', NULL, NULL, 7, '[]', 'tbcc76t0', 'wshecd0x', true, 1798900422, NULL, false, 'Survey', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (14, 'gAR9lC4=
', 1, 'erased000000000000000000', 14, '0', '', NULL, NULL, NULL, 8, '[]', '9lchow2y', 'wshecd0x', true, NULL, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (20, 'gAR9lC4=
', 1, 'report000000000000000000', 20, '0', '', '2027-01-02 14:33:42.416029', NULL, NULL, 4, '[]', '331eqotr', 'wshecd0x', true, 1798900422, NULL, false, 'Report', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (19, 'gAR9lC4=
', 1, 'work00000000000000000000', 19, '0', '', '2027-01-02 14:33:42.303665', NULL, NULL, 6, '[]', '3vhgxczd', 'wshecd0x', true, 1798900422, NULL, false, 'Work', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (5, 'gAR9lC4=
', 1, 'c00000000000000000000000', 5, '5.13', '', '2027-01-02 14:33:38.047736', NULL, NULL, 8, '[]', 'n05chzya', 'wshecd0x', true, 1798900418, NULL, false, 'End', 'dpm_experiment', 1, NULL, 15, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_roomtosession VALUES (1, 'study', 1);
INSERT INTO public.otree_session VALUES (1, 'gAR9lC4=
', 'gASVQgEAAAAAAAB9lCiMHXJlYWxfd29ybGRfY3VycmVuY3lfcGVyX3BvaW50lEsBjBFwYXJ0aWNpcGF0aW9uX2ZlZZSMDm90cmVlLmN1cnJlbmN5lIwRUmVhbFdvcmxkQ3VycmVuY3mUk5SMBDAuMDCUhZRSlIwEbmFtZZSMDmRwbV9leHBlcmltZW50lIwMZGlzcGxheV9uYW1llIwlRHluYW1pYyBQc2V1ZG9tYXJrZXQgYWdhaW5zdCBSb3RhdGlvbpSMDGFwcF9zZXF1ZW5jZZRdlGgKYYwVbnVtX2RlbW9fcGFydGljaXBhbnRzlEsGjARzZWVklIwAlIwDZG9jlIxFTGVhdmUgdGhlIHNlZWQgZW1wdHkgZm9yIHBlb3BsZTogdGhlIHNlc3Npb24gdGhlbiBkcmF3cyBhIHNlY3JldCBvbmUulHUu
', '', 'wshecd0x', NULL, NULL, false, true, NULL, '', false, NULL, 'nejigoho', false, '', '', 26, 1798900416);
SELECT pg_catalog.setval('public.dpm_experiment_answer_id_seq', 92, true);
SELECT pg_catalog.setval('public.dpm_experiment_clockreading_id_seq', 1, true);
SELECT pg_catalog.setval('public.dpm_experiment_earlierwording_id_seq', 1, false);
SELECT pg_catalog.setval('public.dpm_experiment_format_id_seq', 1, true);
SELECT pg_catalog.setval('public.dpm_experiment_group_id_seq', 26, true);
SELECT pg_catalog.setval('public.dpm_experiment_logentry_id_seq', 7, true);
SELECT pg_catalog.setval('public.dpm_experiment_pause_id_seq', 1, false);
SELECT pg_catalog.setval('public.dpm_experiment_payment_id_seq', 10, true);
SELECT pg_catalog.setval('public.dpm_experiment_player_id_seq', 26, true);
SELECT pg_catalog.setval('public.dpm_experiment_setup_id_seq', 1, true);
SELECT pg_catalog.setval('public.dpm_experiment_subsession_id_seq', 1, true);
SELECT pg_catalog.setval('public.dpm_experiment_trial_id_seq', 323, true);
SELECT pg_catalog.setval('public.dpm_experiment_unmatchedsubmission_id_seq', 1, true);
SELECT pg_catalog.setval('public.dpm_experiment_workgroup_id_seq', 14, true);
SELECT pg_catalog.setval('public.otree_chatmessage_id_seq', 1, false);
SELECT pg_catalog.setval('public.otree_completedgbatwaitpage_id_seq', 1, false);
SELECT pg_catalog.setval('public.otree_completedgroupwaitpage_id_seq', 1, false);
SELECT pg_catalog.setval('public.otree_completedsubsessionwaitpage_id_seq', 1, false);
SELECT pg_catalog.setval('public.otree_pagetimebatch_id_seq', 5, true);
SELECT pg_catalog.setval('public.otree_participant_id_seq', 26, true);
SELECT pg_catalog.setval('public.otree_participantvarsfromrest_id_seq', 1, false);
SELECT pg_catalog.setval('public.otree_roomtosession_id_seq', 1, true);
SELECT pg_catalog.setval('public.otree_session_id_seq', 1, true);
SELECT pg_catalog.setval('public.otree_taskqueuemessage_id_seq', 1, false);
ALTER TABLE ONLY public.dpm_experiment_answer
    ADD CONSTRAINT dpm_experiment_answer_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_answer
    ADD CONSTRAINT dpm_experiment_answer_player_id_question_key UNIQUE (player_id, question);
ALTER TABLE ONLY public.dpm_experiment_clockreading
    ADD CONSTRAINT dpm_experiment_clockreading_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_earlierwording
    ADD CONSTRAINT dpm_experiment_earlierwording_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_format
    ADD CONSTRAINT dpm_experiment_format_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_group
    ADD CONSTRAINT dpm_experiment_group_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_logentry
    ADD CONSTRAINT dpm_experiment_logentry_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_pause
    ADD CONSTRAINT dpm_experiment_pause_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_payment
    ADD CONSTRAINT dpm_experiment_payment_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_player
    ADD CONSTRAINT dpm_experiment_player_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_setup
    ADD CONSTRAINT dpm_experiment_setup_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_setup
    ADD CONSTRAINT dpm_experiment_setup_session_id_key UNIQUE (session_id);
ALTER TABLE ONLY public.dpm_experiment_subsession
    ADD CONSTRAINT dpm_experiment_subsession_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_trial
    ADD CONSTRAINT dpm_experiment_trial_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_trial
    ADD CONSTRAINT dpm_experiment_trial_player_id_stage_position_key UNIQUE (player_id, stage, "position");
ALTER TABLE ONLY public.dpm_experiment_unmatchedsubmission
    ADD CONSTRAINT dpm_experiment_unmatchedsubmission_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_workgroup
    ADD CONSTRAINT dpm_experiment_workgroup_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_workgroup
    ADD CONSTRAINT dpm_experiment_workgroup_session_id_number_key UNIQUE (session_id, number);
ALTER TABLE ONLY public.otree_chatmessage
    ADD CONSTRAINT otree_chatmessage_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.otree_completedgbatwaitpage
    ADD CONSTRAINT otree_completedgbatwaitpage_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.otree_completedgroupwaitpage
    ADD CONSTRAINT otree_completedgroupwaitpage_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.otree_completedsubsessionwaitpage
    ADD CONSTRAINT otree_completedsubsessionwaitpage_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.otree_pagetimebatch
    ADD CONSTRAINT otree_pagetimebatch_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.otree_participant
    ADD CONSTRAINT otree_participant_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.otree_participantvarsfromrest
    ADD CONSTRAINT otree_participantvarsfromrest_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.otree_roomtosession
    ADD CONSTRAINT otree_roomtosession_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.otree_roomtosession
    ADD CONSTRAINT otree_roomtosession_room_name_key UNIQUE (room_name);
ALTER TABLE ONLY public.otree_session
    ADD CONSTRAINT otree_session_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.otree_taskqueuemessage
    ADD CONSTRAINT otree_taskqueuemessage_pkey PRIMARY KEY (id);
CREATE INDEX ix_dpm_experiment_group_id_in_subsession ON public.dpm_experiment_group USING btree (id_in_subsession);
CREATE INDEX ix_dpm_experiment_group_round_number ON public.dpm_experiment_group USING btree (round_number);
CREATE INDEX ix_dpm_experiment_player_id_in_group ON public.dpm_experiment_player USING btree (id_in_group);
CREATE INDEX ix_dpm_experiment_player_round_number ON public.dpm_experiment_player USING btree (round_number);
CREATE INDEX ix_dpm_experiment_subsession_round_number ON public.dpm_experiment_subsession USING btree (round_number);
CREATE INDEX ix_otree_participant__index_in_pages ON public.otree_participant USING btree (_index_in_pages);
CREATE UNIQUE INDEX ix_otree_participant_code ON public.otree_participant USING btree (code);
CREATE INDEX ix_otree_participant_visited ON public.otree_participant USING btree (visited);
CREATE INDEX ix_otree_session__anonymous_code ON public.otree_session USING btree (_anonymous_code);
CREATE INDEX ix_otree_session_archived ON public.otree_session USING btree (archived);
CREATE UNIQUE INDEX ix_otree_session_code ON public.otree_session USING btree (code);
CREATE INDEX logentry_by_once ON public.dpm_experiment_logentry USING btree (once);
CREATE INDEX payment_by_player_id ON public.dpm_experiment_payment USING btree (player_id);
CREATE INDEX player_by_group_id ON public.dpm_experiment_player USING btree (group_id);
CREATE INDEX player_by_leave_at ON public.dpm_experiment_player USING btree (leave_at);
CREATE INDEX player_by_participant_id ON public.dpm_experiment_player USING btree (participant_id);
CREATE INDEX player_by_session_id_report_number ON public.dpm_experiment_player USING btree (session_id, report_number);
CREATE INDEX player_by_step ON public.dpm_experiment_player USING btree (step);
ALTER TABLE ONLY public.dpm_experiment_answer
    ADD CONSTRAINT dpm_experiment_answer_player_id_fkey FOREIGN KEY (player_id) REFERENCES public.dpm_experiment_player(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.dpm_experiment_earlierwording
    ADD CONSTRAINT dpm_experiment_earlierwording_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.otree_session(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.dpm_experiment_group
    ADD CONSTRAINT dpm_experiment_group_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.otree_session(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.dpm_experiment_group
    ADD CONSTRAINT dpm_experiment_group_subsession_id_fkey FOREIGN KEY (subsession_id) REFERENCES public.dpm_experiment_subsession(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.dpm_experiment_payment
    ADD CONSTRAINT dpm_experiment_payment_player_id_fkey FOREIGN KEY (player_id) REFERENCES public.dpm_experiment_player(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.dpm_experiment_player
    ADD CONSTRAINT dpm_experiment_player_group_id_fkey FOREIGN KEY (group_id) REFERENCES public.dpm_experiment_group(id);
ALTER TABLE ONLY public.dpm_experiment_player
    ADD CONSTRAINT dpm_experiment_player_participant_id_fkey FOREIGN KEY (participant_id) REFERENCES public.otree_participant(id);
ALTER TABLE ONLY public.dpm_experiment_player
    ADD CONSTRAINT dpm_experiment_player_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.otree_session(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.dpm_experiment_player
    ADD CONSTRAINT dpm_experiment_player_subsession_id_fkey FOREIGN KEY (subsession_id) REFERENCES public.dpm_experiment_subsession(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.dpm_experiment_setup
    ADD CONSTRAINT dpm_experiment_setup_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.otree_session(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.dpm_experiment_subsession
    ADD CONSTRAINT dpm_experiment_subsession_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.otree_session(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.dpm_experiment_trial
    ADD CONSTRAINT dpm_experiment_trial_player_id_fkey FOREIGN KEY (player_id) REFERENCES public.dpm_experiment_player(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.dpm_experiment_workgroup
    ADD CONSTRAINT dpm_experiment_workgroup_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.otree_session(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.otree_chatmessage
    ADD CONSTRAINT otree_chatmessage_participant_id_fkey FOREIGN KEY (participant_id) REFERENCES public.otree_participant(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.otree_completedgbatwaitpage
    ADD CONSTRAINT otree_completedgbatwaitpage_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.otree_session(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.otree_completedgroupwaitpage
    ADD CONSTRAINT otree_completedgroupwaitpage_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.otree_session(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.otree_completedsubsessionwaitpage
    ADD CONSTRAINT otree_completedsubsessionwaitpage_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.otree_session(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.otree_participant
    ADD CONSTRAINT otree_participant_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.otree_session(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.otree_roomtosession
    ADD CONSTRAINT otree_roomtosession_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.otree_session(id) ON DELETE CASCADE;
