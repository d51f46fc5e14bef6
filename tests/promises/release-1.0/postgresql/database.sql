SELECT pg_catalog.set_config('search_path', '', false);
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
CREATE TABLE public.dpm_experiment_comment (
    id integer NOT NULL,
    player_id integer NOT NULL,
    text text
);
CREATE SEQUENCE public.dpm_experiment_comment_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_comment_id_seq OWNED BY public.dpm_experiment_comment.id;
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
CREATE TABLE public.dpm_experiment_player (
    id integer NOT NULL,
    id_in_group integer,
    _payoff text,
    round_number integer,
    _role character varying NOT NULL,
    seat integer,
    step character varying(10000),
    ending character varying(10000),
    consented boolean,
    joined_at double precision,
    acted_at double precision,
    leave_at double precision,
    practice_queue text,
    work_queue text,
    work_periods text,
    tasks_done integer,
    task_started double precision,
    timeouts_in_row integer,
    answered integer,
    successes integer,
    check_attempts integer,
    reported text,
    present_since double precision,
    polled_at double precision,
    lobby_seconds double precision,
    group_number integer,
    member integer,
    satisfaction integer,
    fairness integer,
    strategic integer,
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
    session_id integer NOT NULL,
    study text,
    seed text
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
    player_id integer NOT NULL,
    stage character varying(10000),
    "position" integer,
    task_type character varying(10000),
    status character varying(10000),
    success integer,
    answer character varying(10000),
    seconds double precision,
    focus_losses integer,
    pastes integer
);
CREATE SEQUENCE public.dpm_experiment_trial_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.dpm_experiment_trial_id_seq OWNED BY public.dpm_experiment_trial.id;
CREATE TABLE public.dpm_experiment_workgroup (
    id integer NOT NULL,
    session_id integer NOT NULL,
    number integer,
    arm character varying(10000),
    block integer,
    seed bigint,
    shares text,
    prices text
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
ALTER TABLE ONLY public.dpm_experiment_clockreading ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_clockreading_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_comment ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_comment_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_format ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_format_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_group ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_group_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_player ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_player_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_setup ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_setup_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_subsession ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_subsession_id_seq'::regclass);
ALTER TABLE ONLY public.dpm_experiment_trial ALTER COLUMN id SET DEFAULT nextval('public.dpm_experiment_trial_id_seq'::regclass);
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
INSERT INTO public.dpm_experiment_clockreading VALUES (1, 4.051730662999944);
INSERT INTO public.dpm_experiment_comment VALUES (1, 1, '=1+1 é');
INSERT INTO public.dpm_experiment_format VALUES (1, 1);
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
INSERT INTO public.dpm_experiment_player VALUES (12, 1, '0', 1, '', 12, 'consent', '', false, 1000000000000, 0, 1000000000000, '[]', '[]', '[]', 0, 1000000000000, 0, 0, 0, 0, '[]', 0, -1000000000000, 0, 0, 0, NULL, NULL, NULL, 1, 12, 12, 1);
INSERT INTO public.dpm_experiment_player VALUES (1, 1, '0', 1, '', 1, 'end', 'finished', true, 0.11369441099998312, 1.7855355999998892, 1000000000000, '[0, 0, 1, 1]', '[1, 1, 0, 1, 1]', '[4, 7, 8, 10, 18]', 0, 1000000000000, 0, 9, 9, 1, '[21, 22]', 1.176320339999961, 1.3260796169998912, 0.16212454199990134, 1, 1, 5, 6, 0, 1, 1, 1, 1);
INSERT INTO public.dpm_experiment_player VALUES (2, 1, '0', 1, '', 2, 'survey', '', true, 0.4798679399999628, 2.2825775459998567, 602.2825775459999, '[1, 1, 0, 0]', '[1, 1, 1, 1, 1, 1, 1, 1, 1, 1]', '[1, 2, 3, 6, 9, 11, 13, 14, 15, 16]', 0, 1000000000000, 0, 14, 14, 1, '[17, 33]', 1.1940908319999153, 1.3383821939999052, 0.14435404999994716, 1, 2, NULL, NULL, NULL, 1, 2, 2, 1);
INSERT INTO public.dpm_experiment_player VALUES (3, 1, '0', 1, '', 3, 'work', '', true, 0.8158711060000314, 2.3508248609998645, 722.3502963809999, '[0, 0, 1, 1]', '[0, 0, 0]', '[5, 12, 17]', 1, 2.3502963809999073, 0, 5, 4, 1, '[46, 3]', 1.2089834179998888, 1.2089834179998888, 0.1294614639999736, 1, 3, NULL, NULL, NULL, 1, 3, 3, 1);
INSERT INTO public.dpm_experiment_player VALUES (4, 1, '0', 1, '', 4, 'end', 'no_consent', false, 2.3882759909998867, 2.4106900049998785, 1000000000000, '[]', '[]', '[]', 0, 1000000000000, 0, 0, 0, 0, '[]', 0, -1000000000000, 0, 0, 0, NULL, NULL, NULL, 1, 4, 4, 1);
INSERT INTO public.dpm_experiment_player VALUES (5, 1, '0', 1, '', 5, 'end', 'failed_check', true, 2.5120176489998585, 2.8175381979999656, 1000000000000, '[0, 0, 1, 1]', '[]', '[]', 0, 1000000000000, 0, 4, 4, 2, '[]', 0, -1000000000000, 0, 0, 0, NULL, NULL, NULL, 1, 5, 5, 1);
INSERT INTO public.dpm_experiment_player VALUES (6, 1, '0', 1, '', 6, 'instructions', '', true, 2.875374314999931, 3.105904227999872, 603.1059042279999, '[0, 0, 1, 1]', '[]', '[]', 0, 1000000000000, 0, 4, 4, 1, '[]', 0, -1000000000000, 0, 0, 0, NULL, NULL, NULL, 1, 6, 6, 1);
INSERT INTO public.dpm_experiment_player VALUES (7, 1, '0', 1, '', 7, 'lobby', '', true, 3.1467095669999026, 3.4215437579998706, 303.42154375799987, '[0, 0, 1, 1]', '[]', '[]', 0, 1000000000000, 0, 4, 4, 1, '[53, 64]', 3.4590536279998787, 3.4590536279998787, 0, 0, 0, NULL, NULL, NULL, 1, 7, 7, 1);
INSERT INTO public.dpm_experiment_player VALUES (8, 1, '0', 1, '', 8, 'lobby', '', true, 3.505273691999946, 3.811999857999922, 303.8119998579999, '[0, 0, 1, 1]', '[]', '[]', 0, 1000000000000, 0, 4, 4, 1, '[100, 79]', 3.848638016999871, 3.848638016999871, 0, 0, 0, NULL, NULL, NULL, 1, 8, 8, 1);
INSERT INTO public.dpm_experiment_player VALUES (11, 1, '0', 1, '', 11, 'consent', '', false, 4.401418994999858, 4.401418994999858, 1000000000000, '[]', '[]', '[]', 0, 1000000000000, 0, 0, 0, 0, '[]', 0, -1000000000000, 0, 0, 0, NULL, NULL, NULL, 1, 11, 11, 1);
INSERT INTO public.dpm_experiment_player VALUES (9, 1, '0', 1, '', 9, 'report', '', true, 3.897955788999866, 4.274142741999867, 604.2741427419999, '[1, 1, 0, 0]', '[]', '[]', 0, 1000000000000, 0, 4, 4, 1, '[]', 0, -1000000000000, 0, 0, 0, NULL, NULL, NULL, 1, 9, 9, 1);
INSERT INTO public.dpm_experiment_player VALUES (10, 1, '0', 1, '', 10, 'practice', '', true, 4.314773883999919, 4.378373358999852, 724.378100899, '[0, 0, 1, 1]', '[]', '[]', 1, 4.378100898999946, 0, 1, 1, 0, '[]', 0, -1000000000000, 0, 0, 0, NULL, NULL, NULL, 1, 10, 10, 1);
INSERT INTO public.dpm_experiment_setup VALUES (1, 1, '{"format":1,"title":"A study of work and task allocation","consent":"","language":"en","recruitment":"lab","seats":12,"seat_labels":[],"group_size":3,"tasks_per_person":6,"practice_per_type":2,"check_attempts":2,"arms":["dpm","rotation"],"block_repeats":1,"bound":3.0,"planned_groups_per_arm":null,"tasks":[{"name":"addition","bin":"x","kind":"","source":"","words":[],"weight":1.0,"arrivals":[1.0],"seconds":120.0,"difficulty":null},{"name":"shapes","bin":"y","kind":"","source":"","words":[],"weight":1.0,"arrivals":[1.0],"seconds":120.0,"difficulty":null}],"pay":{"currency":"GBP","show_up":"3.00","per_task":"0.01","per_success":"0.05","per_lobby_minute":"0.10"},"timing":{"lobby_seconds":300.0,"idle_seconds":600.0,"feedback_seconds":0.0,"grace_seconds":2.0},"codes":{"finished":"FINISHED","no_consent":"NO_CONSENT","failed_check":"FAILED_CHECK","no_group":"NO_GROUP","idle":"IDLE"},"text":{}}', '9b5e531fe2c6c1b06551ee5818f10eeb');
INSERT INTO public.dpm_experiment_subsession VALUES (1, 1, 1);
INSERT INTO public.dpm_experiment_trial VALUES (1, 1, 'practice', 1, 'addition', 'answered', 1, '264', 0.08, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (2, 1, 'practice', 2, 'addition', 'answered', 1, '409', 0.05, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (3, 1, 'practice', 3, 'shapes', 'answered', 1, '4', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (4, 1, 'practice', 4, 'shapes', 'answered', 1, '6', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (5, 2, 'practice', 1, 'shapes', 'answered', 1, '5', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (6, 2, 'practice', 2, 'shapes', 'answered', 1, '1', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (7, 2, 'practice', 3, 'addition', 'answered', 1, '248', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (8, 2, 'practice', 4, 'addition', 'answered', 1, '194', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (9, 3, 'practice', 1, 'addition', 'answered', 1, '254', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (10, 3, 'practice', 2, 'addition', 'answered', 1, '357', 0.05, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (11, 3, 'practice', 3, 'shapes', 'answered', 1, '3', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (12, 3, 'practice', 4, 'shapes', 'answered', 1, '6', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (13, 1, 'work', 1, 'shapes', 'answered', 1, '1', 0.02, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (14, 1, 'work', 2, 'shapes', 'answered', 1, '1', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (15, 1, 'work', 3, 'addition', 'answered', 1, '341', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (16, 1, 'work', 4, 'shapes', 'answered', 1, '1', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (17, 1, 'work', 5, 'shapes', 'answered', 1, '4', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (18, 2, 'work', 1, 'shapes', 'answered', 1, '6', 0.02, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (19, 2, 'work', 2, 'shapes', 'answered', 1, '5', 0.05, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (20, 2, 'work', 3, 'shapes', 'answered', 1, '4', 0.05, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (21, 2, 'work', 4, 'shapes', 'answered', 1, '3', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (22, 2, 'work', 5, 'shapes', 'answered', 1, '3', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (23, 2, 'work', 6, 'shapes', 'answered', 1, '3', 0.05, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (24, 2, 'work', 7, 'shapes', 'answered', 1, '2', 0.05, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (25, 2, 'work', 8, 'shapes', 'answered', 1, '6', 0.05, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (26, 2, 'work', 9, 'shapes', 'answered', 1, '5', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (27, 2, 'work', 10, 'shapes', 'answered', 1, '5', 0.05, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (28, 3, 'work', 1, 'addition', 'answered', 0, '197', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (29, 5, 'practice', 1, 'addition', 'answered', 1, '335', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (30, 5, 'practice', 2, 'addition', 'answered', 1, '316', 0.05, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (31, 5, 'practice', 3, 'shapes', 'answered', 1, '2', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (32, 5, 'practice', 4, 'shapes', 'answered', 1, '4', 0.05, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (33, 6, 'practice', 1, 'addition', 'answered', 1, '299', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (34, 6, 'practice', 2, 'addition', 'answered', 1, '228', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (35, 6, 'practice', 3, 'shapes', 'answered', 1, '4', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (36, 6, 'practice', 4, 'shapes', 'answered', 1, '4', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (37, 7, 'practice', 1, 'addition', 'answered', 1, '207', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (38, 7, 'practice', 2, 'addition', 'answered', 1, '328', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (39, 7, 'practice', 3, 'shapes', 'answered', 1, '1', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (40, 7, 'practice', 4, 'shapes', 'answered', 1, '4', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (41, 8, 'practice', 1, 'addition', 'answered', 1, '321', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (42, 8, 'practice', 2, 'addition', 'answered', 1, '280', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (43, 8, 'practice', 3, 'shapes', 'answered', 1, '5', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (44, 8, 'practice', 4, 'shapes', 'answered', 1, '4', 0.04, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (45, 9, 'practice', 1, 'shapes', 'answered', 1, '1', 0.05, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (46, 9, 'practice', 2, 'shapes', 'answered', 1, '1', 0.08, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (47, 9, 'practice', 3, 'addition', 'answered', 1, '235', 0.03, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (48, 9, 'practice', 4, 'addition', 'answered', 1, '332', 0.05, 0, 0);
INSERT INTO public.dpm_experiment_trial VALUES (49, 10, 'practice', 1, 'addition', 'answered', 1, '310', 0.02, 0, 0);
INSERT INTO public.dpm_experiment_workgroup VALUES (1, 1, 1, 'dpm', 1, 71509096012, '[[0.3333333333333332, 0.3333333333333335], [0.0, 0.6666666666666665], [0.6666666666666669, 0.0]]', '[0.16279069767440998, 0.17054263565892339]');
INSERT INTO public.otree_pagetimebatch VALUES (1, 'kaca54jx,1,an4gvi05,0,,InitializeParticipant,1798008823,1,0,0
');
INSERT INTO public.otree_participant VALUES (5, 'gAR9lC4=
', 1, 'failed', 5, '3.24', '', '2026-12-23 06:53:45.578089', NULL, NULL, 8, '[]', '2k1nrdj2', 'kaca54jx', true, 1798008825, 1798008825, false, 'End', 'dpm_experiment', 1, NULL, 8, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (12, 'gAR9lC4=
', 1, NULL, 12, '0', '', NULL, NULL, NULL, 0, '[]', 'm6n0ixlj', 'kaca54jx', false, NULL, NULL, false, NULL, NULL, NULL, NULL, 8, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (3, 'gAR9lC4=
', 1, 'work', 3, '0', '', '2026-12-23 06:53:43.188531', NULL, NULL, 6, '[]', 'sakr8dxf', 'kaca54jx', true, 1798008824, 1798008824, false, 'Work', 'dpm_experiment', 1, NULL, 8, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (1, 'gAR9lC4=
', 1, '%3D%C3%A9', 1, '3.54', '', '2026-12-23 06:53:43.118626', NULL, NULL, 8, '[]', 'an4gvi05', 'kaca54jx', true, 1798008824, 1798008824, false, 'End', 'dpm_experiment', 1, NULL, 8, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (6, 'gAR9lC4=
', 1, 'instructions', 6, '0', '', '2026-12-23 06:53:45.951114', NULL, NULL, 3, '[]', 'b6osge8j', 'kaca54jx', true, 1798008825, 1798008826, false, 'Instructions', 'dpm_experiment', 1, NULL, 8, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (2, 'gAR9lC4=
', 1, 'survey', 2, '0', '', '2026-12-23 06:53:43.159671', NULL, NULL, 7, '[]', 'tuuvexy2', 'kaca54jx', true, 1798008823, 1798008825, false, 'Survey', 'dpm_experiment', 1, NULL, 8, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (4, 'gAR9lC4=
', 1, 'declined', 4, '0', '', '2026-12-23 06:53:45.471152', NULL, NULL, 8, '[]', 'n071c5yy', 'kaca54jx', true, 1798008825, 1798008825, false, 'End', 'dpm_experiment', 1, NULL, 8, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (9, 'gAR9lC4=
', 1, 'report', 9, '0', '', '2026-12-23 06:53:46.963305', NULL, NULL, 4, '[]', '605opx7g', 'kaca54jx', true, 1798008827, 1798008827, false, 'Report', 'dpm_experiment', 1, NULL, 8, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (7, 'gAR9lC4=
', 1, 'lobby', 7, '0', '', '2026-12-23 06:53:46.220901', NULL, NULL, 5, '[]', 'qlfwyvld', 'kaca54jx', true, 1798008826, 1798008826, false, 'Lobby', 'dpm_experiment', 1, NULL, 8, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (10, 'gAR9lC4=
', 1, 'practice', 10, '0', '', '2026-12-23 06:53:47.391144', NULL, NULL, 2, '[]', 'qbr57a30', 'kaca54jx', true, 1798008827, 1798008827, false, 'Practice', 'dpm_experiment', 1, NULL, 8, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (11, 'gAR9lC4=
', 1, 'consent', 11, '0', '', '2026-12-23 06:53:47.492626', NULL, NULL, 1, '[]', '2fz5f1e0', 'kaca54jx', true, 1798008827, 1798008827, false, 'Consent', 'dpm_experiment', 1, NULL, 8, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_participant VALUES (8, 'gAR9lC4=
', 1, 'lobby2', 8, '0', '', '2026-12-23 06:53:46.572868', NULL, NULL, 5, '[]', 'in98yi3n', 'kaca54jx', true, 1798008826, 1798008826, false, 'Lobby', 'dpm_experiment', 1, NULL, 8, false, false, NULL, NULL, false, false, NULL, NULL);
INSERT INTO public.otree_roomtosession VALUES (1, 'study', 1);
INSERT INTO public.otree_session VALUES (1, 'gAR9lC4=
', 'gASVQgEAAAAAAAB9lCiMHXJlYWxfd29ybGRfY3VycmVuY3lfcGVyX3BvaW50lEsBjBFwYXJ0aWNpcGF0aW9uX2ZlZZSMDm90cmVlLmN1cnJlbmN5lIwRUmVhbFdvcmxkQ3VycmVuY3mUk5SMBDAuMDCUhZRSlIwEbmFtZZSMDmRwbV9leHBlcmltZW50lIwMZGlzcGxheV9uYW1llIwlRHluYW1pYyBQc2V1ZG9tYXJrZXQgYWdhaW5zdCBSb3RhdGlvbpSMDGFwcF9zZXF1ZW5jZZRdlGgKYYwVbnVtX2RlbW9fcGFydGljaXBhbnRzlEsGjARzZWVklIwAlIwDZG9jlIxFTGVhdmUgdGhlIHNlZWQgZW1wdHkgZm9yIHBlb3BsZTogdGhlIHNlc3Npb24gdGhlbiBkcmF3cyBhIHNlY3JldCBvbmUulHUu
', '', 'kaca54jx', NULL, NULL, false, true, NULL, '', false, NULL, 'hokefufe', false, 'dpm_experiment', '1', 12, 1798008823);
SELECT pg_catalog.setval('public.dpm_experiment_clockreading_id_seq', 1, true);
SELECT pg_catalog.setval('public.dpm_experiment_comment_id_seq', 1, true);
SELECT pg_catalog.setval('public.dpm_experiment_format_id_seq', 1, true);
SELECT pg_catalog.setval('public.dpm_experiment_group_id_seq', 12, true);
SELECT pg_catalog.setval('public.dpm_experiment_player_id_seq', 12, true);
SELECT pg_catalog.setval('public.dpm_experiment_setup_id_seq', 1, true);
SELECT pg_catalog.setval('public.dpm_experiment_subsession_id_seq', 1, true);
SELECT pg_catalog.setval('public.dpm_experiment_trial_id_seq', 49, true);
SELECT pg_catalog.setval('public.dpm_experiment_workgroup_id_seq', 1, true);
SELECT pg_catalog.setval('public.otree_chatmessage_id_seq', 1, false);
SELECT pg_catalog.setval('public.otree_completedgbatwaitpage_id_seq', 1, false);
SELECT pg_catalog.setval('public.otree_completedgroupwaitpage_id_seq', 1, false);
SELECT pg_catalog.setval('public.otree_completedsubsessionwaitpage_id_seq', 1, false);
SELECT pg_catalog.setval('public.otree_pagetimebatch_id_seq', 1, true);
SELECT pg_catalog.setval('public.otree_participant_id_seq', 12, true);
SELECT pg_catalog.setval('public.otree_participantvarsfromrest_id_seq', 1, false);
SELECT pg_catalog.setval('public.otree_roomtosession_id_seq', 1, true);
SELECT pg_catalog.setval('public.otree_session_id_seq', 1, true);
SELECT pg_catalog.setval('public.otree_taskqueuemessage_id_seq', 1, false);
ALTER TABLE ONLY public.dpm_experiment_clockreading
    ADD CONSTRAINT dpm_experiment_clockreading_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_comment
    ADD CONSTRAINT dpm_experiment_comment_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_comment
    ADD CONSTRAINT dpm_experiment_comment_player_id_key UNIQUE (player_id);
ALTER TABLE ONLY public.dpm_experiment_format
    ADD CONSTRAINT dpm_experiment_format_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.dpm_experiment_group
    ADD CONSTRAINT dpm_experiment_group_pkey PRIMARY KEY (id);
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
CREATE INDEX player_by_group_id ON public.dpm_experiment_player USING btree (group_id);
CREATE INDEX player_by_leave_at ON public.dpm_experiment_player USING btree (leave_at);
CREATE INDEX player_by_participant_id ON public.dpm_experiment_player USING btree (participant_id);
CREATE INDEX player_by_step ON public.dpm_experiment_player USING btree (step);
ALTER TABLE ONLY public.dpm_experiment_comment
    ADD CONSTRAINT dpm_experiment_comment_player_id_fkey FOREIGN KEY (player_id) REFERENCES public.dpm_experiment_player(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.dpm_experiment_group
    ADD CONSTRAINT dpm_experiment_group_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.otree_session(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.dpm_experiment_group
    ADD CONSTRAINT dpm_experiment_group_subsession_id_fkey FOREIGN KEY (subsession_id) REFERENCES public.dpm_experiment_subsession(id) ON DELETE CASCADE;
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
